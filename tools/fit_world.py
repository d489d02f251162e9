"""Fit the world model. docs/no-pyranometer.md explains the method.

It writes the model to solarnb/models/world.json, and each station's sums to solarnb/models/tables/sums.csv.

Usage: python -m tools.fit_world DATA_FOLDER
"""

import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from solarnb.checks import Floats
from solarnb.models import pulling, world_stations
from solarnb.models.forms import Form, linear
from solarnb.models.loading import WORLD_FILE
from solarnb.models.saving import as_json
from solarnb.models.symbols import Symbols, measured, take
from solarnb.models.uncertainty import FULL_MONTH, LEVELS, Bias, Quantiles, mean_errors, monthly_errors, student
from solarnb.models.world_model import Span, Trial, World, WorldEquation, doubt_of, quantities_of
from solarnb.stations.rows import month_means

from .world_data import CIRCULAR, SUMMIT, Site, country_weights, read_sites

# Each list has the best first. A row takes the first equation whose inputs it has.
DAYS = [
    linear("world-sunshine-temperature-rain", "sunshine temperature rain", "1, s, √s, r, L"),
    linear("world-sunshine", "sunshine", "1, s, √s"),
    linear("world-cloud", "cloud", "1, C, C², C³, μ"),
    linear("world-temperature-rain", "temperature rain", "1, r, r², t, t², μ, L, L·μ, wet, w"),
    linear("world-temperature", "temperature", "1, r, r², t, t², μ"),
]
MONTHS = [
    linear("world-monthly-sunshine", "sunshine", "1, s"),
    linear("world-monthly-cloud", "cloud", "1, C², μ"),
    linear("world-monthly-temperature-rain", "temperature rain", "1, ΔT, L, μ"),
    linear("world-monthly-temperature", "temperature", "1, √ΔT"),
]
# Nothing that we fitted to monthly temperatures clearly beat FAO-56 in a country left out, so we keep its coefficient.
FAO56 = {"world-monthly-temperature": [0, 0.16]}
LIMITS = (0.03, 0.8)  # of K: from the darkest storm to the clearest desert day
# How far a station's own effect of a term may be from the world's, and its yearly and half-yearly waves from none.
TERM_DOUBT = 0.5  # for a typical change of the term, as a share of a station's typical bias
WAVE_DOUBT = np.array([0.8, 0.8, 0.4, 0.4])  # as shares of a calendar month's typical bias


class Record(NamedTuple):
    """The rows of one station that an equation can learn from."""

    site: Site
    x: Symbols
    rows: np.ndarray  # which of the station's rows those are


def train(sites: list[Site]) -> World:
    """The world model from these stations alone: its coefficients, its intervals and its range."""
    sites = [site for site in sites if site.id != SUMMIT]
    days = [equation(form, sites, daily=True) for form in DAYS]
    months = [equation(form, sites, daily=False) for form in MONTHS]
    farthest = float(np.ceil(max(abs(site.station.latitude) for site in sites)))
    return World(days, months, credit(sites), (-farthest, farthest), spans(sites))


def credit(sites: list[Site]) -> str:
    """The source of something that was fitted to these stations."""
    countries = {site.country for site in sites}
    return f"fitted to {len(sites)} ground stations in {len(countries)} countries and territories"


def equation(form: Form, sites: list[Site], daily: bool) -> WorldEquation:
    """One equation, with the errors that it makes when each country in turn is left out."""
    records = usable_records(form, sites, daily)
    source = credit([record.site for record in records])
    if form.name in FAO56:
        source = source.replace("fitted to", "FAO-56, tested at")
    sums = sums_by_country(form, records)
    without = {country: solve(form, sums, country) for country in sums}
    return WorldEquation(form, solve(form, sums), source, LIMITS, trial(form, records, without, daily))


def usable_records(form: Form, sites: list[Site], daily: bool) -> list[Record]:
    """The stations that have radiation and the form's inputs."""
    records = []
    for site in sites:
        x = site.days if daily else site.months
        circular = site.id == CIRCULAR and "sunshine" in form.inputs
        if site.id == SUMMIT or circular or not form.has_inputs(x):
            continue
        rows = measured(x) & form.complete(x)
        if rows.any():
            records.append(Record(site, take(x, rows), rows))
    return records


def products(form: Form, x: Symbols) -> Floats:
    """The mean product of each pair among the terms and K, all times H0: all that least squares on H needs."""
    both = np.column_stack([form.design(x), x["K"]]) * x["H0"][:, None]
    return both.T @ both / len(both)


def sums_table(sites: list[Site]) -> pd.DataFrame:
    """The `products` of each station and equation, as the upper half of the matrix."""
    # The monthly line gets √s too, so that a reader can see how little a curve adds there.
    monthly_curve = linear(MONTHS[0].name, "sunshine", "1, s, √s")
    lines = []
    for form in [*DAYS, monthly_curve, *MONTHS[1:]]:
        for site, x, _ in usable_records(form, sites, daily=form in DAYS):
            matrix = products(form, x)
            numbers = " ".join(f"{value:.7g}" for value in matrix[np.triu_indices(len(matrix))])
            lines.append((site.id, form.name, len(x["K"]), " ".join([*form.terms, "K"]), numbers))
    return pd.DataFrame(lines, columns=["id", "equation", "rows", "terms", "products"]).set_index("id")


def sums_by_country(form: Form, records: list[Record]) -> dict[str, Floats]:
    """The mean of the `products` over each country's stations."""
    sums: dict[str, list[Floats]] = {}
    for site, x, _ in records:
        sums.setdefault(site.country, []).append(products(form, x))
    return {country: np.mean(stations, axis=0) for country, stations in sums.items()}


def solve(form: Form, sums: dict[str, Floats], left_out: str = "") -> Floats:
    """The coefficients from every country but one."""
    if form.name in FAO56:
        return np.array(FAO56[form.name], dtype=float)
    total = np.sum([part for country, part in sums.items() if country != left_out], axis=0)
    return np.linalg.solve(total[:-1, :-1], total[:-1, -1]).round(4)


def trial(form: Form, records: list[Record], without: dict[str, Floats], daily: bool) -> Trial:
    """All that is kept of an equation's errors. `without` holds its coefficients with each country left out."""
    rows = {}
    months = {}
    leftovers = {}
    for record in records:
        site, x, _ = record
        key = site.country, site.id
        coefficients = without[site.country]
        k = np.clip(form.clearness(x, coefficients), *LIMITS)
        errors = x["K"] - k
        rows[key] = pd.DataFrame({"k": k, "error": errors, "alone": errors})
        if "r" in form.terms:
            lone = take(site.lone_days, record.rows)
            rows[key]["alone"] = x["K"] - np.clip(form.clearness(lone, coefficients), *LIMITS)
        months[key] = monthly_errors(x, errors, daily)
        if len(months[key]) >= 36:  # a shorter record cannot tell its noise from its seasons
            leftovers[key] = noise(form, x, errors, daily)

    pooled = pool(rows)
    rmse = typical(pooled, "error")
    alone = max((typical(pooled, "alone") / rmse) ** 2 - 1, 0)
    bias, drift = lasting_errors(months)
    if daily:
        own = day_quantiles(pooled)
        normals = None
    else:
        own = student_quantiles(rmse, bias.freedom)
        by_month = pool({key: mean_errors(table, "month") for key, table in months.items()})
        normals = student_quantiles(typical(by_month, "error"), bias.freedom)
    noises = pool(leftovers)
    learnable = 1 - (typical(noises, "all") / rmse) ** 2
    covariance = prior(form, records, bias)
    return Trial(
        rmse=round(rmse, 4),
        quantiles=own,
        normals=normals,
        alone=round(alone, 3),
        bias=bias,
        drift=drift,
        prior=covariance,
        learnable=round(learnable, 3),
        day_noise=round(typical(noises, "day"), 4),
        month_noise=round(typical(noises, "month"), 4),
        usual_doubt=usual_doubt(form, records, covariance) if daily else None,
    )


def pool(tables: dict[tuple[str, str], pd.DataFrame]) -> pd.DataFrame:
    """The stations' tables as one, with a `weight` for each row by which each country counts once."""
    pooled = pd.concat(tables, names=["country", "station"]).reset_index(["country", "station"])
    pooled = pooled.reset_index(drop=True)
    return pooled.assign(weight=country_weights(pooled["country"], pooled["station"]))


def typical(pooled: pd.DataFrame, column: str) -> float:
    """The weighted root mean square."""
    return float(np.sqrt(np.average(pooled[column] ** 2, weights=pooled["weight"])))


def student_quantiles(spread: float, countries: int) -> Quantiles:
    """Quantiles for means. Their errors are mostly their stations', and a dozen countries are too few to show tails."""
    high = np.array([[spread * student(countries, level)] for level in LEVELS]).round(4)
    return Quantiles(LEVELS, centres=np.array([0.5]), spreads=np.array([round(spread, 4)]), low=-high, high=high)


def day_quantiles(pooled: pd.DataFrame) -> Quantiles:
    """Weighted quantiles of the errors, in ten bands of estimated K that hold equal weight."""
    pooled = pooled.sort_values("k", kind="stable")
    below = (pooled["weight"].cumsum() - pooled["weight"]) / pooled["weight"].sum()
    centres, spreads, low, high = [], [], [], []
    for _, band in pooled.groupby((below * 10).astype(int)):
        centres.append(np.average(band["k"], weights=band["weight"]))
        spreads.append(typical(band, "error"))
        for ends, shares in ((low, (1 - LEVELS) / 2), (high, (1 + LEVELS) / 2)):
            ends.append(np.quantile(band["error"], shares, weights=band["weight"], method="inverted_cdf"))
    return Quantiles(LEVELS, *(np.transpose(values).round(4) for values in (centres, spreads, low, high)))


def lasting_errors(months: dict[tuple[str, str], pd.DataFrame]) -> tuple[Bias, float]:
    """Split the errors of monthly means into those of the station, the season and the month. Also the yearly drift."""
    stations, seasons, singles, years = {}, {}, {}, {}
    for key, table in months.items():
        normals = mean_errors(table, "month")
        if len(normals) < 12:
            continue
        overall = np.average(normals["error"], weights=normals["H0"])
        stations[key] = pd.DataFrame({"error": [overall]})
        seasons[key] = normals - overall
        if len(table) >= 36:
            singles[key] = table.sub(normals, level="month")
            years[key] = mean_errors(table, "year", fewest=11) - overall
    year, season, month, drift = (
        round(typical(pool(part), "error"), 4) for part in (stations, seasons, singles, years)
    )
    countries = {country for country, _ in stations}
    return Bias(year, season, month, freedom=len(countries)), drift


def noise(form: Form, x: Symbols, errors: Floats, daily: bool) -> pd.DataFrame:
    """What is left of a station's errors after its own best coefficients: all of it, and by day and by month."""
    weight = pulling.row_weights(x)
    design = pulling.with_seasons(form).design(x)
    own = np.linalg.lstsq(design * weight[:, None], errors * weight)[0]
    left = errors - design @ own
    weighted = pd.Series(left * weight)
    months = weighted.groupby([x["year"], x["month"]])
    day = (weighted - months.transform("mean")).std() if daily else 0.0
    # A month's mean still holds a little of the days' own noise.
    month_variance = (months.mean() ** 2 - day**2 / months.size()).mean()
    return pd.DataFrame({"all": [left.std()], "day": day, "month": np.sqrt(max(month_variance, 0))})


def prior(form: Form, records: list[Record], bias: Bias) -> Floats:
    """The covariance of a station's own coefficients about the world's."""
    pooled = pool({(site.country, site.id): pd.DataFrame(form.design(x)) for site, x, _ in records})
    terms = pooled[list(range(1, len(form.terms)))].to_numpy()
    means = np.average(terms, axis=0, weights=pooled["weight"])
    spreads = np.sqrt(np.average((terms - means) ** 2, axis=0, weights=pooled["weight"]))
    # The doubts are independent: of the level, of each term's effect about its mean, and of each wave.
    doubts = np.diag([bias.year, *(TERM_DOUBT * bias.year / spreads), *(WAVE_DOUBT * bias.season)])
    for place, mean in enumerate(means, 1):
        doubts[0, place] = -mean * doubts[place, place]  # a steeper slope about the mean lowers the constant
    return (doubts @ doubts.T).round(9)


def usual_doubt(form: Form, records: list[Record], covariance: Floats) -> float:
    """The variance of K that the prior leaves on an average row."""
    doubts = {}
    for site, x, _ in records:
        design = form.design(x)
        doubts[site.country, site.id] = pd.DataFrame({"doubt": np.sqrt(doubt_of(design, covariance))})
    return round(typical(pool(doubts), "doubt") ** 2, 6)


def spans(sites: list[Site]) -> list[Span]:
    """The range of each input over single days, single months and whole years."""
    days: dict[str, list] = {}
    months: dict[str, list] = {}
    years: dict[str, list] = {}
    for site in sites:
        for name, values in quantities_of(site.days).items():
            days.setdefault(name, []).extend(values)
            years.setdefault(name, []).append(month_means(values, site.days["month"], FULL_MONTH).mean())
        for name, values in quantities_of(site.months).items():
            months.setdefault(name, []).extend(values)
    return [Span(name, widened(days[name]), widened(months[name]), widened(years[name])) for name in days]


def widened(values: list[float]) -> Floats:
    """The lowest and the highest, with a little room."""
    low = np.nanmin(values)
    high = np.nanmax(values)
    room = (high - low) / 20
    lowest = low - room
    if low >= 0:  # the room must not hide a desert behind a negative rainfall
        lowest = max(lowest, 0.8 * low)
    return np.array([lowest, high + room]).round(2)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    every_site = read_sites(Path(sys.argv[1]))
    model = train(every_site)
    WORLD_FILE.write_text(as_json(model), encoding="utf-8", newline="\n")
    sums_table(every_site).to_csv(world_stations.TABLES / "sums.csv", encoding="utf-8", lineterminator="\n")
    print(model)
