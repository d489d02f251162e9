"""Measure accuracy, speed and memory. Usage: python run.py bench [PART ...]

Each speed is a ratio to a baseline timed in the same run. docs/accuracy-and-speed.md explains the methods.
"""

import sys
import warnings

from solarnb import SolarWarning

from . import accuracy, days, filling, growth, reading, satellite, sliders, speed, spells, surfaces, world
from .measure import Unavailable

PARTS = {
    "accuracy": accuracy.daily,
    "world": world.left_out,
    "dry": world.dry,
    "lone-days": world.lone_days,
    "short": world.short_records,
    "short-months": world.short_monthly_records,
    "long": world.long_records,
    "filling": filling.normals,
    "satellite": satellite.against_fill,
    "picture": filling.picture,
    "spells": spells.seeded,
    "false-alarms": spells.unspoilt,
    "whole-records": spells.whole_records,
    "warnings": spells.warnings_met,
    "surfaces": surfaces.against_perez,
    "days": days.days_against_perez,
    "typical-year": days.from_twelve_means,
    "thirty-years": days.thirty_years,
    "diffuse": surfaces.against_mannheim,
    "speed": speed.against_other_tools,
    "sliders": sliders.in_the_kernel,
    "browser": sliders.in_the_browser,
    "slow-line": sliders.over_a_slow_line,
    "growth": growth.tenfold,
    "minutes": reading.minutes,
    "workbook": reading.workbook,
    "notebooks": growth.notebooks,
}

if unknown := [name for name in sys.argv[1:] if name not in PARTS]:
    sys.exit(f"Unknown part {unknown[0]!r}. Choose from: {', '.join(PARTS)}.")
warnings.simplefilter("ignore", SolarWarning)
for name in sys.argv[1:] or PARTS:
    print(f"\n{name}: {PARTS[name].__doc__}", flush=True)
    try:
        print(PARTS[name]().to_string(float_format=lambda x: f"{x:.3f}" if abs(x) < 10 else f"{x:.1f}", na_rep=""))
    except Unavailable as reason:
        print(f"Skipped: {reason}")
