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
# **Answer.** Change the line `station = ...`, and run all cells. Then set `SAVE = True`. You get a Word file with the
# methods, the tables, the figures and the references. It also has two things that the five papers lack: the error on
# data that the fit has not seen, and a long-term estimate with its interval.
#
# You will learn what each table of such a paper shows, and which slips to look for before you submit yours.
#
# **Try it:** choose *Run > Run All Cells* first, to see the recipe at Hong Kong. [The sliders](#Explore) move the line.

# %%
import calendar

import numpy as np
import pandas as pd
from scipy import stats

import solarnb as snb
from solarnb import explorers, plots
from solarnb.draft import Draft
from solarnb.exercises import check, confirm
from solarnb.stations.station import measured_only

# %% [markdown]
# ## Your station
#
# Give your whole record of days or months, and not its `.normals()`, even if radiation covers only a part, or none:
#
# ```python
# station = snb.read_station("my_station.csv", latitude=23.8)  # south is negative; add .monthly() to fit monthly means
# station.name = "Dhaka"
# ```
#
# Or type twelve **normals**, the mean of each calendar month over many years. Papers often print kWh/m²/day, and 1 kWh
# is 3.6 MJ. These values are from [Biratnagar](05_biratnagar.ipynb):
#
# ```python
# kwh = np.array([4.20, 5.19, 6.20, 6.66, 6.52, 5.41, 4.41, 4.53, 4.34, 4.94, 4.74, 4.14])
# hours = [6.15, 7.72, 7.26, 8.61, 6.83, 3.96, 3.35, 3.58, 5.44, 8.00, 7.44, 5.33]
# typed = pd.DataFrame({"radiation": 3.6 * kwh, "sunshine": hours}, index=range(1, 13))
# station = snb.Station(typed, latitude=26.5, name="Biratnagar")
# ```
#
# **Read every warning, because none is copied into the draft.** Notebook 7 explains
# [Hong Kong's](07_no_pyranometer.ipynb#When-the-instrument-changes). If your file is not understood, try it in
# [the workbench](06_your_station.ipynb) first.

# %%
station = snb.example("hong_kong")
print(station)

# %% [markdown]
# ## The data
#
# `draft` collects the paper, and shows each table and figure as we add it. `data` holds the measured values that passed
# quality control, and the terms that our equations need.

# %%
place = station.name or "[Your station]"
draft = Draft(f"Estimating global solar radiation at {place}")

data = measured_only(station).usable.reindex(columns=["radiation", "sunshine", "tmax", "tmin", "cloud", "rain"])
data[["month", "N", "H0"]] = station.geometry[["month", "day_length", "h0"]]
lit = data["H0"] > 1  # in and near the polar night, K has no meaning
data["K"] = (data["radiation"] / data["H0"]).where(lit)
data["s"] = (data["sunshine"] / data["N"]).clip(upper=1)
data["√ΔT"] = np.sqrt(data["tmax"] - data["tmin"])
data["C"] = data["cloud"]
data["1"], data["s²"], data["C²"] = 1.0, data["s"] ** 2, data["C"] ** 2

# %%
UNIT = "(MJ/m²/day)"
MONTHS = dict(enumerate(calendar.month_abbr[1:], 1))
HEADINGS = {"N": "N (h)", "H0": f"H₀ {UNIT}", "radiation": f"H {UNIT}", "K": "K", "sunshine": "Sunshine (h/day)"}
HEADINGS |= {"s": "Relative sunshine", "tmax": "Max. temp. (°C)", "tmin": "Min. temp. (°C)", "cloud": "Cloud (0–1)"}


def by_month(values, month):
    means = values.groupby(month).mean().reindex(list(MONTHS))
    means.loc["Year"] = np.average(means, axis=0, weights=calendar.mdays[1:])  # blank if a month is missing
    return means.dropna(how="all").dropna(how="all", axis=1).rename(index=MONTHS).rename_axis("Month")


record_means = by_month(data[list(HEADINGS)], data["month"]).rename(columns=HEADINGS)
caption = "Monthly means of the record. Each column is the mean of all its usable values, so K is a mean of ratios."
data_table = draft.table("data", caption, record_means, {"Max. temp. (°C)": 1, "Min. temp. (°C)": 1})

# %% [markdown]
# ## The models
#
# Each of our own equations is a sum of columns of `data`, each with a coefficient: `["1", "s"]` is $K = a + b\,s$. You
# can add any name from `snb.catalogue()` to the published models. A model is used if your station has its inputs.
#
# Is sunshine, temperature or cloud the best input? That is [the 34-station paper's](03_bangladesh_stations.ipynb)
# question. A fair answer needs **the same rows** for every model. So we keep the rows that have radiation and all the
# inputs, but we drop an input that would cost too many rows, or a season.

# %%
FORMS = {  # inputs, terms, and where the form is found
    "Ångström–Prescott, fitted": (["sunshine"], ["1", "s"], "Ångström (1924) and Prescott (1940)"),
    "Quadratic, fitted": (["sunshine"], ["1", "s", "s²"], "Ahmad and Ulfat (2004)"),
    "Hargreaves–Samani, fitted": (["tmax", "tmin"], ["√ΔT"], "Hargreaves and Samani (1982)"),
    "Chen et al., fitted": (["tmax", "tmin"], ["1", "√ΔT"], "Chen et al. (2004)"),
    "Cloud line, fitted": (["cloud"], ["1", "C"], "Sarkar and Sifat (2016)"),
    "Cloud quadratic, fitted": (["cloud"], ["1", "C", "C²"], "Black (1956)"),
}
PUBLISHED = ["fao56", "rietveld", "glover-mcculloch", "page", "fao56-inland", "fao56-coast", "black"]

# %%
fewest, three_years = (10, 3 * 365) if station.step == "daily" else (1, 36)  # in rows
lit_months = (snb.monthly_geometry(station.latitude)["h0"] > 2).sum()  # 12, except near the poles


def has(columns):
    return lit & data[columns].notna().all(axis=1)


def covers_the_year(chosen):  # one month may be missing
    return (data["month"][chosen].value_counts() >= fewest).sum() >= lit_months - 1


# %%
needs = [inputs for inputs, _, _ in FORMS.values()] + [list(snb.published(name).inputs) for name in PUBLISHED]
has_radiation = any(has(["radiation", *inputs]).any() for inputs in needs)
used = ["radiation"] if has_radiation else []
most = max((has(used + inputs) for inputs in needs), key=sum)  # the rows of the model that has most
for inputs in needs:
    kept = has(used + inputs)
    keeps_enough_rows = kept.sum() >= min(most.sum() / 2, three_years)
    keeps_the_seasons = covers_the_year(kept) == covers_the_year(most)
    if keeps_enough_rows and keeps_the_seasons:
        used += [name for name in inputs if name not in used]

# %%
rows = data[has(used)]
can_fit = has_radiation and covers_the_year(most)
if rows.empty:
    raise ValueError("The recipe needs sunshine, tmax and tmin, or cloud. See station.understood and station.problems.")
if len(rows) >= 2 * fewest and rows["K"].max() < 0.25:
    raise ValueError("The radiation is too low for MJ/m²/day. If it is in kWh/m²/day, multiply it by 3.6.")
if not can_fit:
    print("A line of your own needs radiation in every season. Yours is too short, or absent, so no line is fitted.")

# %% [markdown]
# ## The fit
#
# We fit $K$ by least squares, as in [notebook 1](01_dhaka.ipynb#The-method). The **coefficient of determination**,
# $R^2$, is the share of the variance of $K$ that the equation explains. The **standard error** says how much a
# coefficient would change with another sample. If its 95 % confidence interval includes zero, the data give no evidence
# for that term.
#
# The textbook standard error assumes independent rows. But neighbouring days share their weather and their instrument.
# This is **autocorrelation**, and it makes that error too small. We use the **jackknife**: leave out one whole year,
# fit again, do so for every year, and see how much the answer moves. The same fits give the cross-validation of
# [notebook 2](02_karachi.ipynb): each year is estimated by the fit that did not see it. With under three years of data,
# the blocks that we leave out are months.

# %%
dates = rows.index.astype(str)  # such as "2005-03-21"
BLOCK = "year" if dates.str[:7].nunique() >= 36 else "month"
block = dates.str[:4] if BLOCK == "year" else dates.str[:7]  # the one that each row belongs to
blocks = block.unique()
critical_t = stats.t.ppf(0.975, len(blocks) - 1)  # 2.5 % in each tail


def least_squares(part, terms):
    return np.linalg.lstsq(part[terms], part["K"])[0]


def jackknife(values):  # the standard error, from one value for each block that was left out
    return np.sqrt((len(values) - 1) * np.var(values, axis=0))


# %%
K, unseen_K, fits = {}, {}, {}
for name, (inputs, terms, _) in FORMS.items():
    if can_fit and set(inputs) <= set(used) and np.linalg.matrix_rank(rows[terms]) == len(terms):
        values = least_squares(rows, terms)
        K[name] = rows[terms] @ values

        refits = pd.DataFrame([least_squares(rows[block != one], terms) for one in blocks], blocks)
        without_own_block = refits.loc[block].to_numpy()  # for each row, the coefficients that never saw it
        unseen_K[name] = (rows[terms] * without_own_block).sum(axis=1)

        error = jackknife(refits.to_numpy())
        fit = {"Model": name, "Term": terms, "Coefficient": values, "Standard error": error}
        fit |= {"95 % low": values - critical_t * error, "95 % high": values + critical_t * error}
        fits[name] = pd.DataFrame(fit | {"R²": snb.score(K[name], rows["K"])["r2"]}).set_index("Model")

# %%
described = {}
for name, fit in fits.items():
    inputs, terms, origin = FORMS[name]
    products = [f"{value:.3f} {term}".removesuffix(" 1") for value, term in zip(fit["Coefficient"], terms, strict=True)]
    described[name] = inputs, "K = " + " + ".join(products).replace("+ -", "- "), f"This study; form from {origin}"

for name, (label, citation) in snb.catalogue().loc[PUBLISHED, ["label", "citation"]].iterrows():
    model = snb.published(name)
    if set(model.inputs) <= set(used):
        K[label] = unseen_K[label] = model.clearness(station)[has(used)]
        described[label] = model.inputs, model.written(), citation
    else:
        print(f"{name} is left out, since it needs {', '.join(model.inputs)}.")

models = pd.DataFrame(described, ["Input", "Equation", "Source"]).T.rename_axis("Model")
models["Input"] = models["Input"].map(", ".join).str.replace("tmax, tmin", "temperature")
models_table = draft.table("models", "The models of the clearness index K.", models)

# %%
if fits:
    caption = "Fitted coefficients with their 95 % confidence intervals, and the R² of each fit in K."
    decimals = {"Coefficient": 3, "Standard error": 4, "95 % low": 3, "95 % high": 3, "R²": 3}
    fits_table = draft.table("coefficients", caption, pd.concat(fits.values()).replace("1", "constant"), decimals)

    x = next(term for term in ("s", "√ΔT", "C") if any(term in FORMS[name][1] for name in fits))
    curves = {name: K[name].set_axis(rows[x]).sort_index() for name in fits if x in FORMS[name][1]}
    xlabel = {"s": "Relative sunshine duration, s", "√ΔT": "√ΔT, with ΔT in °C", "C": "Cloud cover, C"}[x]
    title = f"The correlation of K with {x} is {rows['K'].corr(rows[x]):.2f}"
    figure = plots.lines(title, curves, xlabel, "Clearness index, K", rows["K"].set_axis(rows[x]), "Recorded")
    draft.figure("fit", f"The clearness index K against {x}, with the fitted equations.", figure)

# %% [markdown]
# ## The estimates and their errors
#
# Here are each model's monthly means, beside the record's. To stay clear, the figure has the models of one input.

# %%
estimates = pd.DataFrame(K).clip(0, 1).mul(rows["H0"], axis=0)
means = by_month(pd.DataFrame({"Recorded": rows["radiation"], **estimates}), rows["month"])
caption = f"Mean daily global radiation {UNIT}, from the data on which the models were compared."
means_table = draft.table("estimates", caption, means.T.rename_axis("Model"), dict.fromkeys(means.index, 1))

if len(means) > 3:
    months = means.reindex(list(MONTHS.values())).set_axis(list(MONTHS))
    first = models["Input"].iloc[0]
    curves = months[models.index[models["Input"] == first]]
    title = f"The {first} models give monthly means of {curves.min(axis=None):.1f} to {curves.max(axis=None):.1f}"
    figure = plots.lines(f"{title} MJ/m²/day", curves, None, f"H {UNIT}", months.get("Recorded"), "Recorded")
    draft.figure("months", f"Monthly means of the daily global radiation, with the models that use {first}.", figure)

# %% [markdown]
# The mean bias error (**MBE**) shows if a model is too high or too low, and the **RMSE** how far it is from the record.
# We give no correlation of $H$: the seasons alone can make it high, even for a useless model. The statistic $t$ is the
# size of the MBE over its standard error. If $t$ is above its **critical value**, the bias is too large to be chance.
# When each block is one row, as with $m$ = 12 normals, the jackknife gives the papers' formula:
#
# $$t = \sqrt{\frac{(m - 1)\,\mathrm{MBE}^2}{\mathrm{RMSE}^2 - \mathrm{MBE}^2}}$$

# %%
SCORES = {"mbe": "MBE", "mbe_percent": "MBE (%)", "rmse": "RMSE", "rmse_percent": "RMSE (%)"}
SCORES |= {"mpe": "MPE (%)", "mape": "MAPE (%)"}


def scores_of(name):
    line = {"Input": models.at[name, "Input"]}
    line.update(snb.score(estimates[name], rows["radiation"])[list(SCORES)].rename(SCORES))
    if fits:
        line["CV RMSE"] = snb.score(unseen_K[name].clip(0, 1) * rows["H0"], rows["radiation"])["rmse"]
    if len(blocks) >= 3:
        errors = estimates[name] - rows["radiation"]
        t = abs(errors.mean()) / jackknife([errors[block != one].mean() for one in blocks])
        line |= {"t-stat": t, "Biased": "yes" if t > critical_t else "no"}
    return line


# %%
if has_radiation:
    scores = pd.DataFrame([scores_of(name) for name in models.index], models.index)
    judge = "CV RMSE" if fits else "RMSE"
    caption = "Errors of the models. MBE and RMSE are in MJ/m²/day, unless marked as per cent."
    shown = scores[judge].round(2)  # models that tie in the table tie in the text too
    lowest = " and ".join(f"“{name}”" for name in shown.index[shown == shown.min()])
    caption += f" The {judge} is lowest for {lowest}."
    scores_table = draft.table("scores", caption, scores, {column: 1 for column in scores if "%" in column})

    best = shown[list(fits) or scores.index].idxmin()
    which = f"“{best}”, since no {'fit' if fits else 'model'} has a lower {judge}"
    title = f"The RMSE of “{best}” is {scores.at[best, 'RMSE (%)']:.1f} % of the recorded mean"
    dots = estimates[best].set_axis(rows["radiation"])
    figure = plots.lines(title, {}, f"Recorded H {UNIT}", f"Estimated H {UNIT}", dots, best)
    figure.axes[0].axline((dots.mean(), dots.mean()), slope=1, color="black", linewidth=1, label="1:1")
    limits = (0.9 * min(dots.min(), dots.index.min()), 1.05 * max(dots.max(), dots.index.max()))
    figure.axes[0].set(aspect="equal", xlim=limits, ylim=limits)
    draft.figure("one_to_one", f"Estimated against recorded radiation, for {which}.", figure)

    errors = (estimates[best] - rows["radiation"]).set_axis(rows["month"])
    mean = errors.groupby("month").mean().reindex(list(MONTHS))
    worst = mean.abs().idxmax()
    title = f"Its largest monthly mean residual is {mean[worst]:+.2f} MJ/m²/day, in {calendar.month_name[worst]}"
    figure = plots.lines(
        title, {"Mean": mean} if len(errors) > 12 else {}, None, f"Estimated − recorded H {UNIT}", errors, "Residuals"
    )
    draft.figure("residuals", f"Residuals by month, for {which}.", figure)

# %% [markdown]
# Judge by the cross-validated (CV) RMSE, because the plain RMSE favours your own equations. If two errors are close,
# choose the simpler equation. If a published model wins, say so: that is a result too. It can win even on the plain
# RMSE, because we fit $K$ and score $H$. A small $t$ does not make a fitted line good: it has little bias even when it
# fits badly. A wave in the **residuals**, the errors that are left, shows a season that the equation misses.
#
# ## The long-term estimate
#
# Now we use the whole record, as `snb.estimate(station)` does in [notebook 7](07_no_pyranometer.ipynb). With no
# radiation it takes the world model, and with a short run it calibrates that model locally. Report this interval, and
# not the spread of the published models. With only temperatures, a satellite's values are likely to be better.

# %%
model = snb.fit(station, progress=False) if has_radiation else snb.world()
estimate = model.estimate(station)
months = pd.DataFrame(estimate.attrs["monthly_means"], list(MONTHS))
year = estimate.attrs["yearly_mean"]
long_term = pd.concat([months.rename(index=MONTHS), pd.DataFrame(year, ["Year"])]).dropna().rename_axis("Month")
if long_term.empty:
    raise ValueError("The record is too short for a paper. A monthly mean needs estimates for 20 days.")
long_term.columns = [f"H {UNIT}", f"90 % low {UNIT}", f"90 % high {UNIT}"]
long_term["H (kWh/m²/day)"] = long_term[f"H {UNIT}"] / 3.6
caption = "The mean daily global radiation over the whole record, as estimated, with its 90 % interval."
long_term_table = draft.table("long_term", caption, long_term, dict.fromkeys(long_term.columns[:3], 1))

title = "The year's estimate is {radiation:.1f} MJ/m²/day, 90 % interval {low:.1f} to {high:.1f}".format(**year)
title = title if "Year" in long_term.index else "The record covers too few months for a yearly mean"
figure = plots.lines(title, {}, None, f"H {UNIT}", months["radiation"], "Estimate")
figure.axes[0].vlines(months.index, months["low"], months["high"], color="black", label="90 % interval")
if "Year" in long_term.index:
    figure.axes[0].axhspan(year["low"], year["high"], color="0.88", zorder=0, label="Year's interval")
    figure.axes[0].axhline(year["radiation"], color="black", linestyle="--", linewidth=1, label="Year's estimate")
draft.figure("long_term", caption, figure)

# %% [markdown]
# ## The methods
#
# The folded cell only puts into words what the cells above did. Replace the words in [square brackets], which only you
# can know. If you change a calculation above, change its sentence too.

# %% jupyter={"source_hidden": true}
# The wording of the methods: click to open
NAMES = {"radiation": "global radiation", "sunshine": "sunshine duration", "tmax": "maximum temperature"}
NAMES |= {"tmin": "minimum temperature", "cloud": "cloud cover", "rain": "rainfall", "diffuse": "diffuse radiation"}
STEPS = {"daily": "days", "monthly": "monthly means", "normals": "monthly normals"}
ROWS = STEPS[station.step]


def counted(rows, step=station.step):  # such as "31 days from 2005-03-01 to 2005-03-31"
    dates = "" if step == "normals" else f" from {rows.index.min()!s:.10} to {rows.index.max()!s:.10}"
    return f"{len(rows):,} {STEPS[step]}{dates}" if len(rows) > 1 else f"one {STEPS[step].removesuffix('s')}"


def listed(columns):  # such as "global radiation, cloud cover and rainfall"
    return " and ".join(", ".join(NAMES[name] for name in columns).rsplit(", ", 1))


def when(is_true, sentence, otherwise=""):
    return sentence if is_true else otherwise


record = station.made_from or station  # as it was before .monthly() or .normals()
spans = {}
for name, values in measured_only(record).usable.dropna(how="all", axis=1).items():
    spans.setdefault(counted(values.dropna(), record.step), []).append(name)
blank = snb.Station(pd.DataFrame({"rain": np.nan}, station.index), station.latitude)
own_sun = not np.allclose(station.geometry, blank.geometry)  # a paper's example has the H0 that it prints
draft.method(
    "Data",
    f"The record is from {place}, at latitude {abs(station.latitude):g}° {when(station.latitude < 0, 'S', 'N')}.",
    f"After quality control it holds {'; '.join(f'{listed(names)} ({span})' for span, names in spans.items())}.",
    "[Say who recorded the data, with which instruments, and whether any came from a satellite.]",
    when(record.step != "daily", "[Say how the means were made, from which years, and which days were left out.]"),
    when(record.step != station.step, f"Each variable was averaged by itself into {ROWS}."),
    when(record.step == "daily" != station.step, "A month with too few days (by default, under 20) was left blank."),
    f"{data_table} gives monthly means. H is the daily global horizontal irradiation, H₀ its extraterrestrial value,",
    "and K = H/H₀ the clearness index. H₀ and the day length N, or their monthly means, were",
    when(not own_sun, "found day by day, with the declination of Cooper (1969) and a solar constant of 1367 W/m²."),
    when(own_sun, "[Say how you obtained them: the record came with values of its own]."),
    "A yearly mean weights the months by their days, and is given only where all twelve are present.",
)

reasons = record.problems["reason"].replace("^bad spell.*", "a period at odds with the rest of the record", regex=True)
counts = record.problems.groupby(["column", reasons]).size()
removed = "; ".join(f"{count:,} of {NAMES[name]} ({reason})" for (name, reason), count in counts.items())
trusted = "; ".join(f"{NAMES[name]} from {start} to {end}" for name, start, end in station.trusted)
computed = station.usable.count().get("radiation", 0) - data["radiation"].count()
draft.method(
    "Quality control",
    f"We used the Python package solarnb, version {snb.__version__}, by the solarnb contributors (n.d.).",
    "It screened the record for impossible or suspect values.",
    when(removed, f"The numbers of values left out were: {removed}.", "It left out none."),
    when(computed, f"Radiation that appears to be computed, and not measured, was not used ({computed:,} {ROWS})."),
    when(trusted, f"We overruled its checks for suspect periods and repeated values, for {trusted}. [Say why.]"),
)

unused = [name for name in dict.fromkeys(sum(needs, [])) if name not in used and data[name].count()]
draft.method(
    "Models",
    f"The models in {models_table} were all compared on {counted(rows)}, chosen as having {listed(used)}.",
    f"The estimate of H is K times H₀, with K held between 0 and 1. {means_table} gives its monthly means.",
    when(unused, f"Models of {listed(unused)} are not in this comparison: they would cost too many {ROWS}."),
    when(not lit.all(), f"All {ROWS} with an H₀ of 1 MJ/m²/day or less were left out."),
    when(has_radiation and not can_fit, "These data do not cover the seasons, so no local line was fitted."),
    when(not has_radiation, "No radiation was measured beside these inputs, so no model was fitted or tested here."),
)
if fits:
    draft.method(
        "Fitting",
        f"""K was fitted by ordinary least squares ({fits_table}). R² is one minus the ratio of the residual to the
        total sum of squares of K. Standard errors are from the jackknife, which left out each of the {len(blocks)}
        {BLOCK}s in turn. Confidence intervals use Student's t with {len(blocks) - 1} degrees of freedom. In the
        cross-validation (CV), each {BLOCK} was estimated by the fit that left it out; all other scores are in sample.
        The fit minimises the error in K and not in H, so a published or a simpler model can have the lower RMSE.""",
    )
if has_radiation:
    draft.method(
        "Evaluation",
        f"""In {scores_table}, an error is the estimated minus the recorded H, so a positive error is an overestimate.
        MBE is the mean error and RMSE the root mean square error; their percentages are of the mean recorded H. MPE is
        the mean of the errors in per cent of each recorded value, and MAPE is the same without their signs.""",
        f"""The t-stat is the size of the MBE over its jackknife standard error from the {len(blocks)} {BLOCK}s, with
        the coefficients held fixed. A model is called biased if this exceeds {critical_t:.2f} (two-sided, 5 % level).
        The jackknife takes the {BLOCK}s as independent, so errors that persist from one {BLOCK} to the next make its
        standard errors too small."""
        if "t-stat" in scores
        else "The record of radiation is too short for a test of bias.",
    )

pooled = model.form == "world"
answered = estimate["model"].value_counts()
lines = []
for one in model.for_step(station.step) if pooled else [model, *model.fallbacks]:
    fitted = f"Least squares in {when(one.shape.weighted, 'H', 'K')}"
    own = f"{when(one.form == 'world', 'General model, calibrated', fitted)} at the station ({ROWS}: {one.n:,})"
    source = when(one.n, own, f"General model: {one.source}".replace("FAO-56", "from Allen et al. (1998)"))
    limits = "{:g} to {:g}".format(*(one.held_within or one.limits))
    if one.name in answered:
        lines.append([f"{answered[one.name]:,}", one.written(), limits, source])
equations = pd.DataFrame(lines, columns=["Estimates", "Equation", "Limits of K", "Source"]).set_index("Estimates")
caption = f"The equations behind {long_term_table}, and how many {ROWS} each estimated."
equations_table = draft.table("equations", caption, equations)

if not has_radiation:
    choice = "took its general model, which needs no measured radiation."
elif not pooled and model.n < 24:
    choice = "considered only straight lines, since the data are few."
elif not pooled:
    choice = "chose among its own, larger set of forms by cross-validation, preferring a simple one."
else:
    why = when(can_fit, "It preferred this to a purely local fit.", "The radiation data were too few for a local fit.")
    choice = f"calibrated its general model by Bayesian updating, with added seasonal terms. {why}"
final = snb.score(estimate["radiation"], data["radiation"]) if has_radiation else {"mbe": 0, "rmse": 0}
agreement = "Against the recorded H, in sample, they have an MBE of {mbe:z.2f} and an RMSE of {rmse:.2f} MJ/m²/day."
from_residuals = "the residuals. The yearly one includes a drift in K, with a standard deviation of 0.015 or more."
draft.method(
    "Long-term estimate",
    f"""{long_term_table} rests on estimates for {counted(estimate["radiation"].dropna())}. They come from a
    separate analysis, not from {models_table}. Each used the first equation in {equations_table} that its inputs
    allowed.""",
    when(has_radiation, agreement.format(**final)),
    f"The package {choice} The 90 % intervals rest on",
    when(pooled, "tests at stations whose country was left out of the general model's fit.", from_residuals),
    "They do not cover a wrongly calibrated instrument or a change of climate.",
)

# %% [markdown]
# ## Save your work
#
# Set `SAVE = True` and run the cell. It makes a new folder beside this notebook each time, so it overwrites nothing.
# `draft.docx` also explains each symbol and lists the references. Put the text in your own words, and read each source
# before you cite it: "as cited by" marks those that we know only through another paper.

# %%
SAVE = False

if SAVE:
    folder = draft.save()  # the Word file, each table as CSV, each figure as PDF and PNG, and their captions
    (folder / "estimate.csv").write_text(snb.to_csv(station, estimate), encoding="utf-8-sig", newline="")
    print(f"Saved in {folder.resolve()}")

# %% [markdown]
# ## Explore
#
# How well do the data fix $a$ and $b$? The sliders start at the line that fits twelve normals: yours if you have
# radiation and sunshine in every month, and otherwise Karachi's. It can be far from the line for days or months.

# %%
twelve = data[has(["radiation", "sunshine"])].set_index("month")[["radiation", "sunshine"]].groupby("month").mean()
normals = snb.Station(twelve, station.latitude, station.name) if len(twelve) == 12 else snb.example("karachi")
b, a = np.polyfit(normals.relative_sunshine, normals.clearness, 1)
explorer = explorers.angstrom(normals, round(a, 2), round(b, 2), label="recorded")
explorer.with_still(f"{'Your' if len(twelve) == 12 else 'The Karachi'} normals give K = {a:.2f} + {b:.2f} s")

# %% [markdown]
# Two things to try:
#
# 1. Raise $a$ by 0.05, and lower $b$ until the bias is zero again. How much worse is the RMSE? If it is little, do not
#    make much of a small difference between your coefficients and another paper's.
# 2. Reset, and type a latitude that is 1° wrong. Then give it the wrong sign. Which slip would you notice?
#
# ## Many stations
#
# For a table of coefficients across a country, fit each file in a loop:
#
# ```python
# latitudes = {"north.csv": 25.7, "coast.csv": 21.4}
# fits = {file: snb.fit(snb.read_station(file, latitude), "angstrom") for file, latitude in latitudes.items()}
# pd.DataFrame({file: fit.coefficients for file, fit in fits.items()}).T
# ```
#
# ## Before you submit
#
# Notebooks 1 to 5 found or inferred each of these slips in a published paper. The draft cannot avoid them for you.
#
# 1. Do not call a satellite's values "measured" ([Dhaka](01_dhaka.ipynb#Where-did-the-measurements-come-from?)).
# 2. Try every formula that you copy at $s = 0$ and $s = 1$ ([one sign](01_dhaka.ipynb#Beyond-the-paper:-one-sign)).
# 3. If you add a form, use many more points than coefficients
#    ([the winter cubic](03_bangladesh_stations.ipynb#Where-models-leave-physical-bounds)).
# 4. Check that the abstract and the text quote the numbers in your tables ([Dhaka](01_dhaka.ipynb#What-reproduces)).
# 5. Do not advise your line for other places until you have tested it there
#    ([borrowing](05_biratnagar.ipynb#Beyond-the-paper:-can-we-borrow-coefficients?)).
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
# Next: [9. A panel's year](09_a_panels_year.ipynb), from sunshine to kilowatt-hours.
