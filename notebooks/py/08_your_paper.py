# ---
# jupyter:
#   jupytext:
#     cell_metadata_filter: tags,jupyter,-all
#     formats: ipynb,py//py:percent
#     notebook_metadata_filter: kernelspec,jupytext,-jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 8. Your paper
#
# **Question.** Our five papers share one recipe. What does it give at your station?
#
# **Answer.** Change one line below, and run all cells. You get the tables, the figures and a methods paragraph. You
# also get a number that the papers lack: the error on data that the fit has not seen.
#
# **Try it:** choose *Run > Run All Cells* first, to see the recipe at Hong Kong. [The sliders](#Explore) move the
# fitted line.
#
# You will learn what each table of such a paper shows, and which slips to look for before you submit yours. The symbols
# are listed in [notebook 0](00_sun_geometry.ipynb).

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

# %% [markdown]
# ## Your station
#
# The next cell is the one to change. The record may hold days, months or twelve **normals** (the mean of each calendar
# month over many years). For example:
#
# ```python
# station = snb.read_station("my_station.csv", latitude=23.8)  # south is negative
# station = snb.read_station("my_station.csv", latitude=23.8).monthly()  # days, fitted as monthly means
# station = snb.example("karachi")
# ```
#
# Read every warning. ([Hong Kong's](#A-lesson-from-Hong-Kong) is explained below.) If your file is not understood, try
# it in [the workbench](06_your_station.ipynb) first.

# %%
station = snb.example("hong_kong")
print(station)

# %% [markdown]
# ## The data
#
# A paper needs an input, some forms of equation to fit, and some published models to compare them with. Here is a
# recipe for each input, the best input first. You can add any name from `snb.catalogue()` to the published models.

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


# %% [markdown]
# We take the first input that has six rows or more together with radiation. If there is none, nothing can be fitted.
# The cells that need a fit then show nothing, and the others still work.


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

# %% [markdown]
# `study` is the station with only those rows, so that every table describes the same data. Its day length $N$ and its
# $H_0$ are always computed from the latitude, also for a paper that prints its own.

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

# %% [markdown]
# `show` displays a table or a figure, and remembers it so that we can save it later.

# %%
results = {}


def show(name, result):
    results[name] = result
    display(result.round(3) if isinstance(result, pd.DataFrame) else result)


def by_month(values):
    return values.groupby(sun["month"]).mean()


# %% [markdown]
# **Table 1** has the geometry and the data, as means for each calendar month. Angles are in degrees, and $N$ and
# sunshine in hours. Temperature is in °C, cloud from 0 to 1, and $H_0$ and radiation in MJ/m²/day. `rows` counts
# the rows in each mean. For monthly data, the declination is that of the middle of the month.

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

# %% [markdown]
# ## The fit
#
# **Table 2** has the coefficients, fitted by least squares as in [notebook 1](01_dhaka.ipynb#The-method). The
# **standard error** says how much a coefficient would change with another sample of data. `low` and `high` are its 95 %
# confidence interval. If that includes zero, the data give no evidence for the term.
#
# These errors assume that the rows are independent. Neighbouring days or months share their weather and their
# instrument, so the true errors are larger.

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

# %% [markdown]
# **Figure 1** shows the fit. Its dots say "recorded", because only you know if they come from the ground or a
# satellite.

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

# %% [markdown]
# ## The estimates
#
# **Table 3** and **Figure 2** give each model's estimate of $H$ in MJ/m²/day, as means for each calendar month. If a
# model gives an impossible $K$ on some rows, a warning says so, and its Tables 3 and 4 leave those rows out.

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

# %% [markdown]
# If you have no radiation, you cannot say which model is best, and their spread is not an error bar. Report
# `snb.estimate` then. Its 90 % interval was tested at ground stations in [notebook 7](07_no_pyranometer.ipynb).

# %%
if not can_fit:
    best_guess = snb.estimate(station)
    print(best_guess.attrs["reason"])
    year = best_guess.attrs["yearly_mean"]
    print(f"Yearly mean: {year['radiation']:.1f} MJ/m²/day, from {year['low']:.1f} to {year['high']:.1f}")
    results["table_4_estimate_with_interval"] = best_guess
    display(best_guess.head(12).round(1))

# %% [markdown]
# ## The scores
#
# **Table 4** scores each model on the $m$ rows. The bias `mbe` and the `rmse` are in MJ/m²/day. `mpe` keeps the signs
# of the errors and `mape` drops them; both are in per cent, so dull days count most. `r` is the correlation of
# estimate and record. The statistic $t$ tests whether the bias is zero:
#
# $$t = \sqrt{\frac{(m - 1)\,\mathrm{MBE}^2}{\mathrm{RMSE}^2 - \mathrm{MBE}^2}}$$
#
# If $t$ is above its **critical value**, the bias is too large to be chance, at the 5 % level. `biased` is then `True`.

# %%
if can_fit:
    scores = pd.DataFrame({name: snb.score(estimates[name], rows["radiation"]) for name in estimates}).T
    table_4 = scores[["mbe", "rmse", "mpe", "mape", "r", "t"]].copy()
    table_4["critical t"] = stats.t.ppf(0.975, scores["n"] - 1)  # 2.5 % in each tail
    table_4["biased"] = table_4["t"] > table_4["critical t"]
    table_4["m"] = scores["n"].astype(int)
    show("table_4_scores", table_4)

# %% [markdown]
# A small $t$ does not make a model good. A fitted line passes through the middle of its points, so it has almost no
# bias in $K$ even when it fits badly. It can still have a small bias in $H$. With thousands of rows, even that can fail
# the test.
#
# ## Beyond the papers: data that the fit has not seen
#
# Table 4 favours your own equations, because they are scored on the rows that they were fitted to. `snb.compare` is
# fair. It hides a part of the record, fits to the rest, and scores the hidden part. Then it does the same for every
# other part. It hides whole years if it can, in at most 10 blocks.

# %%
months_of_data = len(rows) if study.step != "daily" else rows.index.strftime("%Y-%m").nunique()
if months_of_data >= 36:
    HIDDEN = "whole years"
elif months_of_data >= 3:
    HIDDEN = "single months"
else:
    HIDDEN = "runs of days"

# %% [markdown]
# **Table 5** and **Figure 3** give both RMSEs. A published model never saw your data, so its two are the same.

# %%
if can_fit:
    ranks = snb.compare(study, progress=False).reindex(estimates.columns)
    table_5 = pd.DataFrame({"on all rows": ranks["rmse_in_sample"], f"on hidden {HIDDEN}": ranks["rmse"]})
    show("table_5_held_out", table_5)

    own = ranks.loc[list(fitted), "rmse"].min()
    other = ranks.loc[list(published), "rmse"].min()
    title = f"RMSE on hidden data: {own:.2f} for the best fit, {other:.2f} for the best published model"
    show("figure_3_held_out", plots.bars(title, table_5, "RMSE (MJ/m²/day)"))

# %% [markdown]
# If two errors are close, choose the simpler equation. If a published model wins, say so: that is a result too.
#
# ## The methods paragraph
#
# The next cells write a draft from your numbers. Fill in the parts in square brackets, and put it in your own words.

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

# %% [markdown]
# The list of sources holds only those that the paragraph cites. Read each one before you cite it.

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

# %% [markdown]
# ## Save your work
#
# Set `SAVE = True` and run the cell. It makes a new folder beside this notebook each time, so it overwrites nothing.
# Tables are saved as CSV. Each figure is saved as a PDF, and as a PNG of 300 dots per inch. The saved figures
# have no title, because your paper will give them captions.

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

# %% [markdown]
# ## A lesson from Hong Kong
#
# **This section is always about Hong Kong, whichever station you chose.** We computed the monthly means of King's Park
# from the daily ground measurements of the Hong Kong Observatory. The warning below is expected, and we examine it
# next.

# %%
hong_kong = snb.example("hong_kong")
measured = hong_kong.usable["radiation"]

# %% [markdown]
# With no form named, `snb.fit` chooses one. To see what the warning means, we divide each year's measured radiation by
# that model's.

# %%
chosen = snb.fit(hong_kong)
both = pd.DataFrame({"measured": measured, "estimated": chosen.predict(hong_kong)}).dropna()
yearly = both.groupby(both.index.year).sum()
ratio = yearly["measured"] / yearly["estimated"]

step = ratio.loc[2006:].mean() - ratio.loc[:2005].mean()
title = f"For the same weather, Hong Kong's years from 2006 have {100 * step:.0f} % more radiation"
plots.lines(title, {}, "Year", "Measured / estimated radiation", ratio)

# %% [markdown]
# The jump suggests a change of instrument or calibration, and the slow rise after it could be cleaner air. The data
# alone cannot tell us. So we keep all the years, and the jump counts as part of the model's error.
#
# How did `snb.fit` choose? It ran `snb.compare` on every form. `rmse` is the error on hidden years in MJ/m²/day, and
# `rmse_se` is the uncertainty of that error. The last column counts the coefficients. `world` is the world model of
# notebook 7, pulled towards this station.

# %%
all_forms = snb.compare(hong_kong)
shown = all_forms.index.isin([*all_forms.index[:3], chosen.name, "angstrom", "fao56"])
limit = all_forms["rmse"].iloc[0] + all_forms["rmse_se"].iloc[0]
print(f"{len(all_forms)} models compared. The best rmse plus its rmse_se is {limit:.4f}. Chosen: {chosen.name}")
all_forms.loc[shown, ["rmse", "rmse_se", "coefficients"]].round(4)

# %% [markdown]
# The best models are nearly equal. So `snb.fit` looks at all the forms within one `rmse_se` of the best, and takes the
# one with the fewest coefficients. A *seasonal* form has separate coefficients for two parts of the year. In a
# *harmonic* form they change smoothly through the year.
#
# **Predict:** we fit to the years up to 2016. Will nine in ten of the later months fall inside the 90 % interval?

# %%
with warnings.catch_warnings(action="ignore"):  # the same warning again
    past = snb.Station(hong_kong.usable.loc[:"2016"], hong_kong.latitude)
later = snb.fit(past).estimate(hong_kong).loc["2017":]
inside = measured.loc["2017":].between(later["low"], later["high"])
assert inside.mean() < 0.8
title = f"At Hong Kong, only {100 * inside.mean():.0f} % of the later months fall inside the 90 % interval"
plots.band(title, later, measured.loc["2017":])

# %% [markdown]
# They do not. For the same sunshine the measurements keep rising, so the model is too low. **An interval covers the
# errors that the past has shown. It cannot cover a change that is still to come.**
#
# ## Explore
#
# How well do the data fix $a$ and $b$? The sliders start at the line that fits the twelve normals. They use your
# station if it has radiation and sunshine in every month, and otherwise Hong Kong. Normals cover a narrow range of $s$,
# so their line can be far from that of Table 2.

# %%
is_complete = can_fit and kind == "sunshine" and study.normals().usable.count().min() == 12
normals = (study if is_complete else hong_kong).normals()
b, a = np.polyfit(normals.relative_sunshine, normals.clearness, 1)
explorer = explorers.angstrom(normals, round(a, 2), round(b, 2), label="recorded")
explorer.with_still(f"{normals.name[:40] or 'Your station'}: the normals give K = {a:.2f} + {b:.2f} s")

# %% [markdown]
# Two things to try:
#
# 1. Raise $a$ by 0.05, and lower $b$ until the bias is zero again. How much worse is the RMSE? If it is little, do not
#    make much of a small difference between your coefficients and another paper's.
# 2. Reset, and type a latitude that is 1° wrong. Then give it the wrong sign. Which slip would you notice?
#
# ## Many stations
#
# [The 34-station paper](03_bangladesh_stations.ipynb) covers a whole country. For that, put the recipe in a loop. Here
# are the Bangladesh stations of notebook 3 that have NASA's **satellite** radiation beside their sunshine, for
# 2011–2013. For your own files of sunshine and radiation, give the latitude of each:
#
# ```python
# latitudes = {"north.csv": 25.7, "coast.csv": 21.4}
# stations = {file: snb.read_station(file, latitude) for file, latitude in latitudes.items()}
# ```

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

# %% [markdown]
# ## Before you submit
#
# Notebooks 1 to 5 found or inferred each of these slips in a published paper.
#
# 1. Do not call a satellite's values "measured" ([Dhaka](01_dhaka.ipynb#Where-did-the-measurements-come-from?)). They
#    can be [far from the ground's](05_biratnagar.ipynb#Satellite-against-ground).
# 2. Try every formula that you copy at $s = 0$ and $s = 1$ ([one sign](01_dhaka.ipynb#Beyond-the-paper:-one-sign)).
# 3. Give your solar constant, and the day that stands for each month
#    ([Karachi](02_karachi.ipynb#Which-solar-constant?)).
# 4. Print the same $H_0$ that you fitted with ([Biratnagar](05_biratnagar.ipynb#What-reproduces)).
# 5. Score on data that the fit has not seen ([leave one out](02_karachi.ipynb#Beyond-the-paper:-leave-one-out)).
# 6. Use many more points than coefficients, and check that $K$ stays between 0 and 1
#    ([the winter cubic](03_bangladesh_stations.ipynb#Where-models-leave-physical-bounds)).
# 7. Define each score once, and compute it the same way in every table
#    ([two kinds of R²](03_bangladesh_stations.ipynb#What-reproduces)).
# 8. Say whether a percentage error keeps its signs ([MPE and MAPE](05_biratnagar.ipynb#Signed-against-absolute-error)).
# 9. Say whether a table starts from records or from estimates
#    ([six zones](04_six_zones_tilted.ipynb#Working-backwards-from-Table-4)).
# 10. Check that the abstract and the text quote the numbers in your tables ([Dhaka](01_dhaka.ipynb#What-reproduces)).
# 11. Do not advise your line for other places until you have tested it there
#     ([borrowing](05_biratnagar.ipynb#Beyond-the-paper:-can-we-borrow-coefficients?)).
#
# ## Exercises
#
# **8.1, by hand.** On twelve monthly means, a model has an MBE of 0.40 and an RMSE of 0.90 MJ/m²/day. What is $t$? Is
# it above the critical value, 2.20?

# %%
check("8.1", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 8.1: click to open
# It is below 2.20, so twelve points cannot show that this model is biased.
confirm("8.1", np.sqrt(11 * 0.40**2 / (0.90**2 - 0.40**2)))

# %% [markdown]
# **8.2.** Most papers fit to twelve normals. What is $b$ of the straight line for `hong_kong.normals()`, to three
# decimals? Compare its standard error with that from all the months.

# %%
check("8.2", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 8.2: click to open
# Twelve normals are few points, and they span a narrow range of s. So b is less sure.
from_normals = snb.fit(hong_kong.normals(), "angstrom")
assert from_normals.standard_errors["b"] > snb.fit(hong_kong, "angstrom").standard_errors["b"]
confirm("8.2", from_normals.coefficients["b"])

# %% [markdown]
# **8.3, investigate.** Suppose that you wrote Hong Kong's paper in 2006. Fit the straight line to the years up to 2005.
# What is its bias on the months from 2006 on, in MJ/m²/day? Could any table of that paper have warned you?

# %%
check("8.3", None)

# %% jupyter={"source_hidden": true} tags=["solution"]
# Solution 8.3: click to open
# No. Hidden years test the equation, but they cannot show a change that comes after the record ends.
early = snb.Station(hong_kong.usable.loc[:"2005"], hong_kong.latitude)
predicted = snb.fit(early, "angstrom").predict(hong_kong)
confirm("8.3", snb.score(predicted, measured.loc["2006":])["mbe"])

# %% [markdown]
# Next: [9. A panel's year](09_a_panels_year.ipynb), from sunshine to kilowatt-hours.
