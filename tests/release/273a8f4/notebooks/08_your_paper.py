# The code cells of 08_your_paper as released in 273a8f4. Never edit: readers hold copies.

# %%
import textwrap
import warnings
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
from IPython.display import display
from scipy import stats

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm

# %%
station = snb.example("hong_kong")
print(station)

# %%
COLUMNS = {"sunshine": ["sunshine"], "temperature": ["tmax", "tmin"], "cloud": ["cloud"]}
FORMS = {
    "sunshine": ["angstrom", "quadratic"],
    "temperature": ["hargreaves", "chen"],
    "cloud": ["cloud-linear", "cloud-quadratic"],
}
PUBLISHED = {
    "sunshine": ["fao56", "rietveld", "glover-mcculloch", "page"],
    "temperature": ["fao56-inland", "fao56-coast"],
    "cloud": ["black"],
}

# %%
lit = station.geometry["h0"] > 1  # in and near the polar night, K has no meaning
usable = station.usable[lit]  # .usable leaves out the values that failed a check


def rows_with(columns):
    return usable.reindex(columns=columns).dropna()


present = [kind for kind in COLUMNS if len(rows_with(COLUMNS[kind])) > 0]
paired = [kind for kind in present if len(rows_with(["radiation", *COLUMNS[kind]])) >= 6]
if not present:
    raise ValueError("The recipe needs sunshine, tmax and tmin, or cloud. See station.understood and station.problems.")

can_fit = len(paired) > 0
kind = paired[0] if can_fit else present[0]
rows = rows_with(["radiation", *COLUMNS[kind]] if can_fit else COLUMNS[kind]).sort_index()

# %%
with warnings.catch_warnings(action="ignore"):  # the station has given its warnings already
    study = snb.Station(rows, station.latitude, station.name)
sun = study.geometry
ROWS = {"daily": "days", "monthly": "monthly means", "normals": "monthly normals"}[study.step]
DATA = f"{len(rows):,} {ROWS} of " + (f"radiation and {kind}" if can_fit else kind)

print(f"We use {DATA}.")
if sun["month"].nunique() < 12:
    print(f"They cover only {sun['month'].nunique()} calendar months. The results may not hold in the other seasons.")
if not can_fit:
    print("There is too little radiation, or none, so you cannot fit or score a model.")
    print("You still get the monthly table, the published models' estimates, and an estimate with an interval.")
    print("Notebook 7 shows how good that estimate is, and what a borrowed pyranometer would add.")

# %%
results = {}


def show(name, result):
    results[name] = result
    display(result.round(3) if isinstance(result, pd.DataFrame) else result)


def by_month(values):
    return values.groupby(sun["month"]).mean()


# %%
geometry = {
    "declination": snb.declination(sun["day"]),
    "sunset angle": 7.5 * sun["day_length"],  # the Earth turns 15° in an hour, and noon is half-way
    "N": sun["day_length"],
    "H0": sun["h0"],
}
table_1 = by_month(pd.DataFrame(geometry)).join(by_month(rows))
if kind == "sunshine":
    table_1["s"] = table_1["sunshine"] / table_1["N"]
if can_fit:
    table_1["K"] = table_1["radiation"] / table_1["H0"]
table_1["rows"] = sun["month"].value_counts()
show("table_1_data", table_1)

# %%
forms = FORMS[kind] if can_fit else []
fitted = {form: snb.fit(study, form) for form in forms}

parts = {}
for form, model in fitted.items():
    print(f"{form}: {model.equation}")
    columns = {"value": model.coefficients, "standard error": model.standard_errors}
    parts[form] = pd.DataFrame(columns).join(model.confidence_intervals())
if can_fit:
    show("table_2_coefficients", pd.concat(parts, names=["form", "coefficient"]))

# %%
if kind == "sunshine":
    x, xlabel = study.relative_sunshine, "Relative sunshine, s = n/N"
elif kind == "temperature":
    x, xlabel = rows["tmax"] - rows["tmin"], "Temperature range, ΔT (°C)"
else:
    x, xlabel = rows["cloud"], "Cloud cover, C (0 to 1)"

# %%
if can_fit:
    K = study.clearness
    curves = {form: model.clearness(study).set_axis(x).sort_index() for form, model in fitted.items()}
    title = f"Over {len(rows):,} {ROWS}, the correlation with K is {K.corr(x):.2f}"
    figure = plots.lines(title, curves, xlabel, "Clearness index, K = H/H₀", K.set_axis(x), "recorded")
    if len(rows) > 100:  # many dots would hide the curves
        dots = figure.axes[0].lines[len(curves)]
        dots.set(markersize=2.5, alpha=0.4 if len(rows) < 2000 else 0.12, zorder=1, rasterized=True)
    show("figure_1_fit", figure)

# %%
published = {name: snb.published(name) for name in PUBLISHED[kind]}
equations = {}
for name, model in published.items():
    numbers = ", ".join(f"{c} = {value:g}" for c, value in model.coefficients.items())
    equations[name] = f"{model.equation} with {numbers}"
    print(f"{name}: {equations[name]}")

# %%
estimates = pd.DataFrame({name: model.predict(study) for name, model in (fitted | published).items()})
table_3 = by_month(estimates)
show("table_3_estimates", table_3)

# %%
recorded = table_1.get("radiation")
means = table_3.mean()
title = f"Averaged over the months, the models give {means.min():.1f} to {means.max():.1f} MJ/m²/day"
show("figure_2_months", plots.months(title, table_3, recorded, label="recorded"))

# %%
if not can_fit:
    best_guess = snb.estimate(station)
    print(best_guess.attrs["reason"])
    year = best_guess.attrs["yearly_mean"]
    print(f"Yearly mean: {year['radiation']:.1f} MJ/m²/day, from {year['low']:.1f} to {year['high']:.1f}")
    results["table_4_estimate_with_interval"] = best_guess
    display(best_guess.head(12).round(1))

# %%
if can_fit:
    scores = pd.DataFrame({name: snb.score(estimates[name], rows["radiation"]) for name in estimates}).T
    table_4 = scores[["mbe", "rmse", "mpe", "mape", "r", "t"]].copy()
    table_4["critical t"] = stats.t.ppf(0.975, scores["n"] - 1)  # 2.5 % in each tail
    table_4["biased"] = table_4["t"] > table_4["critical t"]
    table_4["m"] = scores["n"].astype(int)
    show("table_4_scores", table_4)

# %%
months_of_data = len(rows) if study.step != "daily" else rows.index.strftime("%Y-%m").nunique()
if months_of_data >= 36:
    HIDDEN = "whole years"
elif months_of_data >= 3:
    HIDDEN = "single months"
else:
    HIDDEN = "runs of days"

# %%
if can_fit:
    ranks = snb.compare(study, progress=False).reindex(estimates.columns)
    table_5 = pd.DataFrame({"on all rows": ranks["rmse_in_sample"], f"on hidden {HIDDEN}": ranks["rmse"]})
    show("table_5_held_out", table_5)

    own = ranks.loc[list(fitted), "rmse"].min()
    other = ranks.loc[list(published), "rmse"].min()
    title = f"RMSE on hidden data: {own:.2f} for the best fit, {other:.2f} for the best published model"
    show("figure_3_held_out", plots.bars(title, table_5, "RMSE (MJ/m²/day)"))

# %%
place = f"[{station.name or 'your station'}], {abs(station.latitude):g}° {'N' if station.latitude >= 0 else 'S'}"
period = "[the years]" if study.step == "normals" else f"{rows.index.min()!s:.10} to {rows.index.max()!s:.10}"
sources = [f"{name} ({equations[name]}), from {model.source}" for name, model in published.items()]
methods = [
    f"We used {DATA} at {place}, for {period}.",
    "[Say who recorded them, with which instruments, and whether any came from a satellite.]",
    *[f"[Say what you did about this warning: {warning}]" for warning in station.warnings],
]
if study.step == "daily":
    methods.append(f"Checks on the whole record left out {len(station.problems):,} values.")
else:  # the means do not remember which days were left out
    methods.append("[Say how the means were made, and which values were left out.]")
if not lit.all():
    methods.append("Rows with an H0 of 1 MJ/m²/day or less were left out.")

# %%
ORIGIN = {
    "sunshine": "s is sunshine hours over N, after Ångström (1924) and Prescott (1940), and φ is the latitude",
    "temperature": "ΔT is the maximum minus the minimum temperature in °C, after Hargreaves and Samani (1982)",
    "cloud": "C is the cloud cover from 0 to 1, as in Sarkar and Sifat (2016)",
}
methods += [
    "Day length N and extraterrestrial radiation H0 were computed with the declination of Cooper (1969) and a solar"
    " constant of 1367 W/m²" + ("." if study.step == "daily" else ", as means over all the days of each month."),
    "The clearness index is K = H/H0, where H is the daily global radiation on a horizontal surface.",
    f"In the equations, {ORIGIN[kind]}.",
    f"These published models were applied: {'; '.join(sources)}.",
]

# %%
if can_fit:
    methods.append("K was also fitted by least squares, with the Python package solarnb.")
    for form, model in fitted.items():
        numbers = [f"{c} = {value:.3f} ± {model.standard_errors[c]:.3f}" for c, value in model.coefficients.items()]
        methods.append(f"The form {model.equation} gave {', '.join(numbers)} (± one standard error).")
        methods.append(f"Its RMSE was {ranks.at[form, 'rmse_in_sample']:.2f} MJ/m²/day on the fitted rows,")
        methods.append(f"and {ranks.at[form, 'rmse']:.2f} on {HIDDEN} that were left out of the fit in turn.")
    if HIDDEN != "single months":
        methods.append("They were left out in at most 10 consecutive blocks.")
    methods.append("The standard errors assume independent rows.")
    methods.append("Errors are estimate minus record. MBE, RMSE, MPE and t are as in Sarkar and Sifat (2016).")
else:
    methods.append("There was too little radiation, or none, to fit or test a model at the station.")
    methods.append(f"The 90 % prediction intervals are from the Python package solarnb. {best_guess.attrs['reason']}")
    methods.append(f"It used {'; '.join(best_guess.attrs['equations'])}.")

# %%
REFERENCES = {
    "Ahmad and Ulfat (2004)": "Turkish Journal of Physics 28(5)",
    "Allen et al. (1998)": "FAO Irrigation and Drainage Paper 56",
    "Ångström (1924)": "Quarterly Journal of the Royal Meteorological Society 50, 121-125",
    "Cooper (1969)": "Solar Energy 12(3), 333-346",
    "Hargreaves and Samani (1982)": "Journal of the Irrigation and Drainage Division 108(3), 225-230",
    "Prescott (1940)": "Transactions of the Royal Society of South Australia 64, from page 114",
    "Sarkar and Sifat (2016)": "Renewables: Wind, Water, and Solar 3:6, doi 10.1186/s40807-016-0027-3",
    "Shrestha et al.": "BIBECHANA 18(1), doi 10.3126/bibechana.v18i1.29689",
}
paragraph = " ".join(methods)
cited = "\n".join(f"{authors}, {where}." for authors, where in REFERENCES.items() if authors in paragraph)
print(textwrap.fill(paragraph, 100), cited, sep="\n\n")

# %%
SAVE = False

if SAVE:
    number = 1
    while Path(f"my_paper_{number}").exists():
        number += 1
    folder = Path(f"my_paper_{number}")
    folder.mkdir()
    (folder / "methods.txt").write_text(f"{paragraph}\n\n{cited}\n", encoding="utf-8")
    for name, result in results.items():
        if isinstance(result, pd.DataFrame):
            result.to_csv(folder / f"{name}.csv", encoding="utf-8-sig")
        else:
            result.suptitle("")
            with matplotlib.rc_context({"pdf.fonttype": 42}):  # many journals refuse the default kind of font
                result.savefig(folder / f"{name}.pdf", dpi=300)
            result.savefig(folder / f"{name}.png", dpi=300)
    print(f"Saved in {folder.resolve()}")
else:
    print("Nothing is saved yet. Set SAVE = True to save:", *results, "methods", sep="\n  ")

# %%
hong_kong = snb.example("hong_kong")
measured = hong_kong.usable["radiation"]

# %%
chosen = snb.fit(hong_kong)
both = pd.DataFrame({"measured": measured, "estimated": chosen.predict(hong_kong)}).dropna()
yearly = both.groupby(both.index.year).sum()
ratio = yearly["measured"] / yearly["estimated"]

step = ratio.loc[2006:].mean() - ratio.loc[:2005].mean()
title = f"For the same weather, Hong Kong's years from 2006 have {100 * step:.0f} % more radiation"
plots.lines(title, {}, "Year", "Measured / estimated radiation", ratio)

# %%
all_forms = snb.compare(hong_kong)
shown = all_forms.index.isin([*all_forms.index[:3], chosen.name, "angstrom", "fao56"])
limit = all_forms["rmse"].iloc[0] + all_forms["rmse_se"].iloc[0]
print(f"{len(all_forms)} models compared. The best rmse plus its rmse_se is {limit:.4f}. Chosen: {chosen.name}")
all_forms.loc[shown, ["rmse", "rmse_se", "coefficients"]].round(4)

# %%
with warnings.catch_warnings(action="ignore"):  # the same warning again
    past = snb.Station(hong_kong.usable.loc[:"2016"], hong_kong.latitude)
later = snb.fit(past).estimate(hong_kong).loc["2017":]
inside = measured.loc["2017":].between(later["low"], later["high"])
assert inside.mean() < 0.8
title = f"At Hong Kong, only {100 * inside.mean():.0f} % of the later months fall inside the 90 % interval"
plots.band(title, later, measured.loc["2017":])

# %%
is_complete = can_fit and kind == "sunshine" and study.normals().usable.count().min() == 12
normals = (study if is_complete else hong_kong).normals()
b, a = np.polyfit(normals.relative_sunshine, normals.clearness, 1)
explorer = explorers.angstrom(normals, round(a, 2), round(b, 2), label="recorded")
explorer.with_still(f"{normals.name[:40] or 'Your station'}: the normals give K = {a:.2f} + {b:.2f} s")

# %%
stations = papers.bangladesh_stations.satellite_stations()

lines = {}
for name, record in stations.items():
    one = snb.Station(record.usable[["radiation", "sunshine"]], record.latitude)
    line = snb.fit(one, "angstrom")
    errors = snb.compare(one, progress=False)
    lines[name] = {
        "a": line.coefficients["a"],
        "b": line.coefficients["b"],
        "rmse": errors.at["angstrom", "rmse_in_sample"],
        "rmse, hidden": errors.at["angstrom", "rmse"],
        "rmse of fao56": errors.at["fao56", "rmse"],
    }
many = pd.DataFrame(lines).T
wins = many["rmse, hidden"] < many["rmse of fao56"]
print(f"On hidden satellite data, the station's own line beats fao56 at {wins.sum()} of {len(many)} stations.")
many.head().round(2)  # the first five; errors in MJ/m²/day

# %%
check("8.1", None)

# %%
# Solution 8.1: click to open
# It is below 2.20, so twelve points cannot show that this model is biased.
confirm("8.1", np.sqrt(11 * 0.40**2 / (0.90**2 - 0.40**2)))

# %%
check("8.2", None)

# %%
# Solution 8.2: click to open
# Twelve normals are few points, and they span a narrow range of s. So b is less sure.
from_normals = snb.fit(hong_kong.normals(), "angstrom")
assert from_normals.standard_errors["b"] > snb.fit(hong_kong, "angstrom").standard_errors["b"]
confirm("8.2", from_normals.coefficients["b"])

# %%
check("8.3", None)

# %%
# Solution 8.3: click to open
# No. Hidden years test the equation, but they cannot show a change that comes after the record ends.
early = snb.Station(hong_kong.usable.loc[:"2005"], hong_kong.latitude)
predicted = snb.fit(early, "angstrom").predict(hong_kong)
confirm("8.3", snb.score(predicted, measured.loc["2006":])["mbe"])
