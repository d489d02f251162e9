"""Cut the outline of Bangladesh out of Natural Earth's countries, as the npm package world-atlas carries them.

Usage: npm pack world-atlas@2, unpack it, then: python tools/make_outline.py package/countries-50m.json
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from solarnb.papers.printed import TABLES


def outline(topology: dict, country: str) -> pd.DataFrame:
    """Longitude and latitude along each ring. TopoJSON stores steps along shared arcs; ~i is arc i backwards."""
    shape = next(g for g in topology["objects"]["countries"]["geometries"] if g["properties"]["name"] == country)
    scale, origin = topology["transform"]["scale"], topology["transform"]["translate"]

    def arc(i: int) -> np.ndarray:
        return np.cumsum(topology["arcs"][i], axis=0) * scale + origin if i >= 0 else arc(~i)[::-1]

    rings = [np.concatenate([arc(i) for i in ring]) for polygon in shape["arcs"] for ring in polygon]
    frames = {n: pd.DataFrame(ring, columns=["longitude", "latitude"]) for n, ring in enumerate(rings)}
    return pd.concat(frames, names=["ring"]).droplevel(1).round(2)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    points = outline(json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")), "Bangladesh")
    points.to_csv(TABLES / "bangladesh_outline.csv", lineterminator="\n")
    print(f"{len(points)} points")
