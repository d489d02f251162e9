# The code cells of 04_six_zones_tilted as released in 273a8f4. Never edit: readers hold copies.

# %%
import numpy as np
import pandas as pd

import solarnb as snb
from solarnb import explorers, papers, plots
from solarnb.exercises import check, confirm
from solarnb.papers import six_zones

# %%
latitude = papers.table("six_zones_1")["latitude"]
H = papers.table("six_zones_3_global")
DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
ZONES = list(H.columns)
H

# %%
plots.light_routes("A tilted panel sees less of the sky, and some of the ground", latitude=23.7, tilt=40)


# %%
def erbs(K, sunset_angle):
    short_days = 1.391 - 3.560 * K + 4.189 * K**2 - 2.137 * K**3
    long_days = 1.311 - 3.022 * K + 3.427 * K**2 - 1.821 * K**3
    return np.where(sunset_angle <= 81.4, short_days, long_days)


phi = latitude["Dhaka"]
h = H["Dhaka"]
sun = snb.monthly_geometry(phi, days="klein")
K = h / sun["h0"]
h_d = h * erbs(K, sun["sunset_hour_angle"])
title = "In Dhaka's monsoon, over half of the light is diffuse"
plots.months(title, {"diffuse, estimated": h_d}, h, label="global,\nsatellite")


# %%
def day_sum(latitude, sunset):
    phi = np.radians(latitude)
    delta = np.radians(sun["declination"])
    omega = np.radians(sunset)
    return np.cos(phi) * np.cos(delta) * np.sin(omega) + omega * np.sin(phi) * np.sin(delta)


beta = phi  # the paper's choice of tilt
ground_sunset = sun["sunset_hour_angle"]
sun_goes_behind = snb.sunset_hour_angle(phi - beta, sun["day"])
panel_sunset = np.minimum(ground_sunset, sun_goes_behind)  # whichever comes first
R_b = day_sum(phi - beta, panel_sunset) / day_sum(phi, ground_sunset)
print(f"R_b is {R_b[12]:.2f} in December and {R_b[6]:.2f} in June")

# %%
sky_view = (1 + np.cos(np.radians(beta))) / 2
beam = (h - h_d) * R_b
from_sky = h_d * sky_view
from_ground = h * 0.2 * (1 - sky_view)
h_t = beam + from_sky + from_ground

assert np.allclose(h_t, snb.tilted(h, phi, tilt=beta)["total"], atol=0.005)
title = "At Dhaka, tilting gains much in winter and loses a little in summer"
plots.months(title, {"tilted": h_t}, h, label="horizontal,\nsatellite")

# %%
printed_2 = papers.table("six_zones_2")
our_2 = pd.DataFrame({zone: six_zones.approach(zone) for zone in ZONES}).T  # a row for each zone
change = our_2 - printed_2
print(f"Our a is within {change['a'].abs().max():.2f} of the paper's")
print(f"Our b is higher by {change['b'].min():.2f} to {change['b'].max():.2f}")

rows = {}
for zone in ZONES:
    rows[zone, "printed"] = printed_2.loc[zone]
    rows[zone, "ours"] = our_2.loc[zone]
pd.DataFrame(rows).T.round(2)

# %%
estimated = pd.DataFrame()
for zone in ZONES:
    line = snb.published(f"six-zones-{zone}")
    station = snb.example("six_zones", zone)
    estimated[zone] = line.predict(station)
title = "With BMD sunshine, the printed lines roughly follow all six zones (Figure 1)"
plots.panels(title, estimated, H, label="the paper's H")


# %%
def diffuse(zone):
    sun = snb.monthly_geometry(latitude[zone], days="klein")
    K = H[zone] / sun["h0"]
    return H[zone] * snb.diffuse_fraction(K, sun["sunset_hour_angle"])


def on_slope(zone, tilt):
    return snb.tilted(H[zone], latitude[zone], tilt)["total"]


table_3 = pd.DataFrame({zone: diffuse(zone) for zone in ZONES})
assert np.allclose(table_3["Dhaka"], h_d)
table_3.round(2)

# %%
table_4 = pd.DataFrame({zone: on_slope(zone, latitude[zone]) for zone in ZONES})
table_4.round(2)

# %%
printed_totals = papers.table("six_zones_4_annual")["total"]
our_totals = DAYS @ table_4  # @ multiplies each month by its days, and adds the twelve
gap = 100 * (our_totals / printed_totals - 1)
print(f"Largest gap in a yearly total: {gap.abs().max():.1f} %")

yearly = pd.DataFrame({"printed": printed_totals, "recomputed": our_totals})
yearly = yearly.sort_values("printed", ascending=False)
plots.bars(
    "Rajshahi gets the most and Barishal the least (Figure 2)",
    yearly,
    "Yearly total at tilt = latitude (MJ/m²)",
    digits=0,
)

# %%
printed_4 = papers.table("six_zones_4")
rows = {}
for zone in ZONES:
    best_four = printed_4[zone].nlargest(4).index
    gains_from_tilt = printed_4[zone] > H[zone]
    gaining = H.index[gains_from_tilt]
    rows[zone] = {"best four months": list(best_four), "months that gain": list(gaining)}

mean_gain = (printed_4 - H).mean(axis=1)  # over the six zones
print("Months that gain most:", list(mean_gain.nlargest(4).index))
pd.DataFrame(rows).T

# %%
audit = snb.audit("six_zones")
papers.tally(audit)

# %%
# Dhaka's row has the scores of notebook 1.
older = snb.example("dhaka")
older_estimate = snb.published("dhaka").predict(older)
older_score = snb.score(older_estimate, older.data["radiation"])
assert np.allclose(older_score[["r", "rmse"]], printed_2.loc["Dhaka", ["r", "rmse"]], atol=0.005)

by_item = audit.set_index("item")
items = ["Table 2 Chittagong, mpe", "Table 2 Khulna, mpe"]
by_item.loc[items, ["printed", "computed", "verdict"]].round(2)


# %%
def short_day_diffuse(zone):
    h0 = snb.monthly_geometry(latitude[zone], days="klein")["h0"]
    return H[zone] * erbs(H[zone] / h0, sunset_angle=0)  # an angle of 0 always picks the short-day cubic


printed_3 = papers.table("six_zones_3_diffuse")
short_day_3 = pd.DataFrame({zone: short_day_diffuse(zone) for zone in ZONES})

largest_gap = pd.DataFrame()
largest_gap["diffuse"] = (table_3 - printed_3).abs().max()
largest_gap["diffuse, short-day cubic"] = (short_day_3 - printed_3).abs().max()
largest_gap["tilted"] = (table_4 - printed_4).abs().max()
largest_gap.rename_axis("largest gap (MJ/m²/day)").round(2)

# %%
changes = {"Albedo 0.3": {"albedo": 0.3}, "The 15th of each month": {"days": "mid"}}
for name, options in changes.items():
    other = snb.tilted(H["Rajshahi"], latitude["Rajshahi"], latitude["Rajshahi"], **options)
    moved = other["total"] - table_4["Rajshahi"]
    print(f"{name} moves Rajshahi by at most {moved.abs().max():.1f} MJ/m²/day")
print(f"Rajshahi in June, as printed: {H.at[6, 'Rajshahi']} flat, {printed_4.at[6, 'Rajshahi']} tilted")


# %%
def radiation_behind_table_4(zone):
    def total(h):
        return snb.tilted(h, latitude[zone], latitude[zone], diffuse=printed_3[zone])["total"]

    slope = total(H[zone] + 1) - total(H[zone])
    missing = printed_4[zone] - total(H[zone])
    return H[zone] + missing / slope


rows = {}
for zone in ("Rajshahi", "Sylhet"):
    rows[zone, "from Table 4"] = snb.score(radiation_behind_table_4(zone), H[zone])
    rows[zone, "printed in Table 2"] = printed_2.loc[zone]
scores = pd.DataFrame(rows).T
scores[["r", "mbe", "rmse"]].round(2)

# %%
WINTER = [10, 11, 12, 1, 2, 3]
SUMMER = [4, 5, 6, 7, 8, 9]

rows = {}
for zone in ZONES:
    rows[zone] = {
        "latitude": latitude[zone],
        "year": snb.best_tilt(H[zone], latitude[zone]),
        "winter": snb.best_tilt(H[zone], latitude[zone], months=WINTER),
        "summer": snb.best_tilt(H[zone], latitude[zone], months=SUMMER),
    }
tilts = pd.DataFrame(rows).T
tilts.rename_axis("best tilt (°)").round(1)


# %%
def per_cent_more(new, old):
    return 100 * (new / old - 1)


def gains(zone):
    flat = DAYS @ H[zone]
    rule = DAYS @ table_4[zone]
    best = DAYS @ on_slope(zone, tilts.at[zone, "year"])

    two_tilts = on_slope(zone, tilts.at[zone, "summer"])
    steep = on_slope(zone, tilts.at[zone, "winter"])
    two_tilts.loc[WINTER] = steep.loc[WINTER]
    return {
        "rule over flat": per_cent_more(rule, flat),
        "best over rule": per_cent_more(best, rule),
        "two tilts over rule": per_cent_more(DAYS @ two_tilts, rule),
    }


gain = pd.DataFrame({zone: gains(zone) for zone in ZONES}).T
gain.rename_axis("gain (%)").round(2)

# %%
totals = [DAYS @ on_slope("Dhaka", tilt) for tilt in range(15, 36)]
assert min(totals) > 0.98 * max(totals)
explorer = explorers.tilt()
explorer.with_still("At Dhaka, any tilt from 15° to 35° is within 2 % of the best yearly total")

# %%
check("4.1", None)

# %%
# Solution 4.1: click to open
confirm("4.1", 20 * 0.2 * (1 - np.cos(np.radians(30))) / 2)

# %%
check("4.2", None)

# %%
# Solution 4.2: click to open
confirm("4.2", snb.best_tilt(H["Sylhet"], latitude["Sylhet"], months=[11, 12, 1, 2]))

# %%
check("4.3", None)

# %%
# Solution 4.3: click to open
# A flat roof would be better: it loses only about 7 %.
east = DAYS @ snb.tilted(H["Khulna"], latitude["Khulna"], 25, azimuth=90)["total"]
south = DAYS @ snb.tilted(H["Khulna"], latitude["Khulna"], 25, azimuth=180)["total"]
flat = DAYS @ H["Khulna"]
assert round(100 * (1 - flat / south)) == 7
confirm("4.3", 100 * (1 - east / south))
