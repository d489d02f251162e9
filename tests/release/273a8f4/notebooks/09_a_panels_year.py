# The code cells of 09_a_panels_year as released in 273a8f4. Never edit: readers hold copies.

# %%
import warnings

import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import papers, plots
from solarnb.exercises import check, confirm
from solarnb.explorers import Explorer, slider

# %%
SUNSHINE = [6.5, 7.6, 8.0, 7.8, 6.8, 4.4, 4.1, 4.6, 4.6, 6.4, 7.3, 6.6]  # hours a day, January to December
LATITUDE = 23.8  # degrees; south is negative
LONGITUDE = 90.4  # degrees; west is negative
TIME_ZONE = "Asia/Dhaka"  # or hours ahead of UTC

SIZE = 5  # kW, the panels' rated power
TILT = 24  # degrees from flat
ALBEDO = 0.2  # the share of light that the ground reflects
PERFORMANCE_RATIO = 0.80

# %%
sunshine = pd.DataFrame({"sunshine": SUNSHINE}, index=range(1, 13))
estimate = snb.estimate(snb.Station(sunshine, LATITUDE), level=0.8)
flat = estimate["radiation"]  # MJ/m²/day

# %%
tilted = snb.tilted(flat, LATITUDE, TILT, albedo=ALBEDO, sky="hay-davies")["total"]
DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
gain = (DAYS @ tilted) / (DAYS @ flat) - 1
title = f"A tilt of {TILT}° changes the year's radiation by {100 * gain:+.0f} %"
plots.months(title, {"on the panels": tilted, "on flat ground": flat})


# %%
def monthly_kwh(flat, tilt=TILT, albedo=ALBEDO, size=SIZE):
    with warnings.catch_warnings(action="ignore"):  # snb.tilted has given its warnings above
        on_panels = snb.tilted(flat, LATITUDE, tilt, albedo=albedo, sky="hay-davies")["total"]
    light = DAYS * on_panels / 3.6  # kWh/m² in each month
    return size * light * PERFORMANCE_RATIO


p50 = monthly_kwh(flat).sum()
print(f"P50: {p50:.0f} kWh a year, or {p50 / SIZE:.0f} kWh for each kW")

# %%
year = estimate.attrs["yearly_mean"]
doubt = 1 - year["low"] / year["radiation"]

dates = pd.to_datetime([f"2001-{month}-15" for month in sunshine.index])
with warnings.catch_warnings(action="ignore"):  # one date a month looks like a slip, but we mean it
    single_days = snb.estimate(snb.Station(sunshine.set_axis(dates), LATITUDE), level=0.8)
gaps = {
    "each day's low (wrong)": 1 - single_days["low"].sum() / single_days["radiation"].sum(),
    "each month's low (wrong)": 1 - estimate["low"].sum() / estimate["radiation"].sum(),
    "the year's own low": doubt,
}

# %%
lows = {name: monthly_kwh(flat * (1 - gap)).sum() for name, gap in gaps.items()}
p90 = lows["the year's own low"]
title = f"The long-term mean has a P90 of {p90:.0f} kWh, {100 * (1 - p90 / p50):.0f} % below its P50"
plots.bars(title, pd.Series(lows | {"P50": p50}), "Energy (kWh a year)", digits=0)

# %%
with warnings.catch_warnings(action="ignore"):  # it warns of that jump
    hong_kong = snb.example("hong_kong")
measured = hong_kong.usable["radiation"].loc["2006":]
by_year = measured.groupby(measured.index.year)
years = by_year.mean()[by_year.count() == 12]  # whole years only

spread = years.std() / years.mean()
title = f"The {len(years)} years that we borrow have a standard deviation of {100 * spread:.1f} %"
plots.lines(title, {}, "Year", "Yearly mean radiation (MJ/m²/day)", years)

# %%
swing = 1.28 * spread


def gap(number_of_years):
    return np.sqrt(doubt**2 + swing**2 / number_of_years)


print(f"Doubt about the long-term mean: {100 * doubt:.1f} %. Swing of one year: {100 * swing:.1f} %.")
print(f"P50:                           {p50:.0f} kWh a year")
print(f"P90 of the long-term mean:     {p90:.0f}")
print(f"P90 of the mean of ten years:  {monthly_kwh(flat * (1 - gap(10))).sum():.0f}")
print(f"P90 of a single year:          {monthly_kwh(flat * (1 - gap(1))).sum():.0f}")

# %%
normals = hong_kong.normals().usable
from_sunshine = snb.estimate(snb.Station(normals[["sunshine"]], hong_kong.latitude), level=0.8)
guess = from_sunshine.attrs["yearly_mean"]
truth = np.average(normals["radiation"], weights=DAYS)
assert truth < guess["low"]
print(f"Hong Kong, in MJ/m²/day: P50 {guess['radiation']:.1f}, P90 {guess['low']:.1f}, measured {truth:.1f}")

# %%
dhaka = snb.example("bangladesh_stations", "Dhaka")
guess = snb.estimate(dhaka, level=0.8).attrs["yearly_mean"]
ground_line = np.average(snb.published("sarkar-1").predict(dhaka), weights=DAYS)
assert ground_line < guess["low"]
print(f"Dhaka, in MJ/m²/day: P50 {guess['radiation']:.1f}, P90 {guess['low']:.1f}, Bangladesh's line {ground_line:.1f}")

# %%
LARGEST = 1.5 * SIZE  # kW, the end of the slider


def sketch(figure):
    top = max(monthly_kwh(flat, tilt, albedo=1, size=LARGEST).max() for tilt in range(0, 91, 10))
    ax = figure.add_subplot(xlabel="Month", ylabel="P50 energy (kWh a month)", xticks=flat.index, ylim=(0, 1.05 * top))
    ax.plot(monthly_kwh(flat), "--", color="grey", label="where the sliders start")
    (line,) = ax.plot(monthly_kwh(flat), "s-", label="now")
    figure.legend(loc="outside lower center", ncols=2, frameon=False)

    def update(tilt, albedo, size):
        kwh = monthly_kwh(flat, tilt, albedo, size)
        long_term = monthly_kwh(flat * (1 - doubt), tilt, albedo, size).sum()
        one_year = monthly_kwh(flat * (1 - gap(1)), tilt, albedo, size).sum()
        line.set_ydata(kwh)
        return f"P50 {kwh.sum():.0f} kWh a year. P90 {long_term:.0f} in the long term, {one_year:.0f} in a single year."

    return [line], update


# %%
def sliders():
    return {
        "tilt": slider("Tilt (°)", TILT, 0, 90),
        "albedo": slider("Albedo (0 to 1)", ALBEDO, 0, 1, 0.05),
        "size": slider("Size (kW)", SIZE, 0, LARGEST, SIZE / 10),
    }


# %%
explorer = Explorer(sketch, **sliders())
explorer.with_still(f"{SIZE} kW of panels give about {p50:.0f} kWh a year")

# %%
typical_year = snb.hourly(flat, LATITUDE, LONGITUDE, TIME_ZONE)
assert np.isclose(typical_year["ghi"].sum() * 3600 / 1e6, DAYS @ flat)  # the same MJ/m²; an hour has 3600 seconds
typical_year.loc["2001-03-21"].between_time("10:00", "14:00").round()

# %%
days = papers.table("hong_kong_estimated_days")["radiation"]
days.index = pd.to_datetime(days.index)
latitude = 22.31
tilt = 22

date = days.loc["2020-12"].idxmax()  # the brightest day of a December
hours = snb.hourly(days.loc[[date]], latitude, longitude=114.17, timezone="Asia/Hong_Kong")

# %%
clock = hours.index.hour + 0.5  # the middle of each hour
solar_noon = (clock * hours["ghi"]).sum() / hours["ghi"].sum()  # the middle of the day's light
omega = np.radians(15 * (clock - solar_noon))
delta = np.radians(snb.declination(date.day_of_year))
phi = np.radians(latitude - tilt if latitude >= 0 else latitude + tilt)
caught = np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.cos(omega)

# %%
sky_view = (1 + np.cos(np.radians(tilt))) / 2
beam = hours["dni"] * np.maximum(caught, 0)
from_sky = hours["dhi"] * sky_view
from_ground = hours["ghi"] * 0.2 * (1 - sky_view)  # an albedo of 0.2
panel = beam + from_sky + from_ground

curves = pd.DataFrame({f"tilted by {tilt}°": panel, "flat": hours["ghi"]}).set_axis(clock)
gain = panel.sum() / hours["ghi"].sum() - 1
title = f"On a bright day in {date:%B}, the tilt changes the light by {100 * gain:+.0f} %"
plots.lines(title, curves.loc[5:20], "Hour on the clock", "Radiation (W/m²)")

# %%
totals = snb.tilted_daily(days, latitude, tilt, sky="klein-theilacker")["total"]
assert np.isclose(panel.sum() * 3600 / 1e6, totals[date], rtol=0.02)

# %%
on_panel = snb.tilted_daily(days, latitude, tilt)["total"] / 3.6  # kWh/m²/day
weeks = on_panel.rolling(7).mean()
last_day = weeks.idxmin()
shortfall = 7 * (on_panel.mean() - weeks.min())
print(f"Mean day: {on_panel.mean():.1f} kWh/m². In the week to {last_day:%d %b %Y}: {weeks.min():.1f} kWh/m² a day.")
print(f"That week lacks {shortfall / on_panel.mean():.1f} mean days of energy.")

# %%
days_after = (on_panel.index - last_day).days
around = on_panel.set_axis(days_after).loc[-27:21]
curves = pd.DataFrame({"on the panel": around, "the dullest week": around.loc[-6:0], "mean day": on_panel.mean()})
share = 100 * weeks.min() / on_panel.mean()
title = f"By our estimates, the dullest week gets {share:.0f} % of the usual energy"
plots.lines(title, curves, f"Days after {last_day:%d %b %Y}", "Radiation (kWh/m²/day)")

# %%
check("9.1", None)

# %%
# Solution 9.1: click to open
confirm("9.1", 3 * (365 * 16.2 / 3.6) * 0.75)

# %%
check("9.2", None)

# %%
# Solution 9.2: click to open
confirm("9.2", 6000 * (1 - np.sqrt(0.08**2 + 0.06**2 / 4)))

# %%
check("9.3", None)

# %%
# Solution 9.3: click to open
# Far more than the dullest week lacks. More panels help on every one of those days, and a battery only once.
estimated = papers.table("hong_kong_estimated_days")["radiation"]
light = snb.tilted_daily(estimated, 22.31, 22)["total"]
confirm("9.3", 30 * (1 - light.rolling(30).mean().min() / light.mean()))
