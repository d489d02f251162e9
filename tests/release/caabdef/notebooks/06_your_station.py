# The code cells of 06_your_station as released in caabdef. Never edit: readers hold copies.

# %%
import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.workbench import Workbench

# %%
workbench = Workbench(snb.example("bangladesh_stations", "Dhaka"))
workbench

# %%
station = workbench.station
station

# %%
estimate = snb.estimate(station)
print(estimate.attrs["reason"])
estimate.head(3).round(1)

# %%
year = estimate.attrs["yearly_mean"]
interval = f"{year['low']:.1f} to {year['high']:.1f}"
title = f"The yearly mean is {year['radiation']:.1f} MJ/m²/day, with an interval from {interval}"
plots.band(title, estimate.tail(120))  # of a long record, only the last 120 rows

# %%
dhaka = snb.example("bangladesh_stations", "Dhaka")
models = pd.DataFrame({"world": snb.estimate(dhaka)["radiation"]})
for name in ("dhaka", "sarkar-1"):
    models[name] = snb.published(name).predict(dhaka)

against_world = 100 * (models.mean() / models["world"].mean() - 1)
print(f"Against the world model: dhaka {against_world['dhaka']:+.0f} %, sarkar-1 {against_world['sarkar-1']:+.0f} %")
plots.months("At Dhaka, the line that was fitted to ground measurements is the lowest", models)

# %%
estimated = snb.Station(estimate[["radiation"]], station.latitude, station.name)
months = estimated.normals().data["radiation"]
for sky in ("liu-jordan", "hay-davies"):
    best = snb.best_tilt(months, station.latitude, sky=sky)
    print(f"Best tilt with the {sky} sky: {best:.0f}°")

# %%
explorer = explorers.tilt(estimated)
explorer.with_still("The yearly total changes little within a few degrees of the best tilt")

# %%
hong_kong = snb.example("hong_kong")
hong_kong

# %%
model = snb.fit(hong_kong)
measured = hong_kong.usable["radiation"]  # .usable leaves out the values that failed a check
both = pd.DataFrame({"measured": measured, "estimated": model.predict(hong_kong)})
both = both.dropna()
yearly = both.groupby(both.index.year).sum()
ratio = yearly["measured"] / yearly["estimated"]

step = ratio.loc[2006:].mean() - ratio.loc[:2005].mean()
title = f"For the same weather, the years from 2006 have {100 * step:.0f} % more radiation"
plots.lines(title, {}, "Year", "Measured / estimated radiation", ratio)

# %%
ranks = snb.compare(hong_kong)
best_three = list(ranks.index[:3])
shown = ranks.index.isin([*best_three, model.name, "angstrom", "fao56"])
print(f"{len(ranks)} models compared. Chosen: {model.name}")
ranks.loc[shown, ["rmse", "rmse_se", "coefficients"]].round(3)

# %%
past = snb.Station(hong_kong.usable.loc[:"2016"], hong_kong.latitude)
past_model = snb.fit(past)
later = past_model.estimate(hong_kong).loc["2017":]
measured_later = measured.loc["2017":]
inside = measured_later.between(later["low"], later["high"])
title = f"Only {100 * inside.mean():.0f} % of the later months fall inside the 90 % interval"
plots.band(title, later, measured_later)

# %%
days = papers.table("hong_kong_estimated_days")["radiation"]
days.index = pd.to_datetime(days.index)
LATITUDE = 22.31
LONGITUDE = 114.17
TILT = 22

# %%
date = days.loc["2020-12"].idxmax()
hours = snb.hourly(days.loc[[date]], LATITUDE, LONGITUDE, "Asia/Hong_Kong")
hours.between_time("10:00", "14:00").round()

# %%
clock = hours.index.hour + 0.5  # the middle of each hour
solar_noon = (clock * hours["ghi"]).sum() / hours["ghi"].sum()  # the middle of the day's light
omega = np.radians(15 * (clock - solar_noon))
delta = np.radians(snb.declination(date.day_of_year))
phi = np.radians(LATITUDE - TILT)
caught = np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.cos(omega)

sky_view = (1 + np.cos(np.radians(TILT))) / 2
beam = hours["dni"] * np.maximum(caught, 0)
from_sky = hours["dhi"] * sky_view
from_ground = hours["ghi"] * 0.2 * (1 - sky_view)  # an albedo of 0.2
panel = beam + from_sky + from_ground

# %%
curves = pd.DataFrame({"flat": hours["ghi"], f"tilted by {TILT}°": panel})
curves.index = clock
gain = 100 * (panel.sum() / hours["ghi"].sum() - 1)
title = f"On a bright December day, the tilted panel gets {gain:.0f} % more"
plots.lines(title, curves.loc[5:20], "Hour on the clock", "Radiation (W/m²)")

# %%
our_total = panel.sum() * 3600 / 1e6  # MJ/m²; an hour has 3600 seconds
totals = snb.tilted_daily(days, LATITUDE, TILT, sky="klein-theilacker")["total"]
assert np.isclose(our_total, totals[date], rtol=0.02)

# %%
on_panel = snb.tilted_daily(days, LATITUDE, TILT)["total"] / 3.6  # kWh/m²/day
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
