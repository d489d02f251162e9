"""Made-up values in layouts modelled on weather services' downloads and on hand-made spreadsheets."""

import re
from dataclasses import dataclass, field

import pytest
from test_reader_samples import check, fields, file, read, weather, write

from solarnb.readers import contents


@dataclass
class Layout:
    head: str
    row: str
    columns: str
    step: str = "daily"
    latitude: float | None = None  # as the file states it
    name: str | None = None
    encoding: str = "utf-8"
    comma: bool = False
    foot: str = ""
    file: str = "record.csv"
    options: dict = field(default_factory=dict)


SUN_HEAT_RAIN = "sunshine tmax tmin rain"
RAD_HEAT_RAIN = "radiation tmax tmin rain"
FIVE = "radiation sunshine tmax tmin rain"
SIX = f"{FIVE} cloud"
KNMI_LEGEND = """# TX        : Maximum temperatuur (in 0.1 graden Celsius) / Maximum temperature (0.1 C)
# SQ        : Zonneschijnduur (in 0.1 uur) / Sunshine duration (in 0.1 hour) (-1 for <0.05 hour)
# Q         : Globale straling (in J/cm2) / Global radiation (in J/cm2)
# RH        : Etmaalsom van de neerslag (in 0.1 mm) / Daily precipitation amount (in 0.1 mm)
# STN,YYYYMMDD,   TX,   SQ,    Q,   RH"""
KNMI_ROW = "{t:%Y%m%d},{tx10:5.0f},{n10:5.0f},{Jcm:5.0f},{p10:5.0f}"
SMHI = """Stationsnamn;Stationsnummer;Stationsnät;Mäthöjd (meter över marken)
Norrby;12345;SMHIs stationsnät;2.0

Parameternamn;Beskrivning;Enhet
{0};{1};{2}

Tidsperiod (fr.o.m);Tidsperiod (t.o.m);Höjd (meter över havet);Latitud (decimalgrader);Longitud (decimalgrader)
1990-01-01 00:00:00;2024-01-01 00:00:00;40.0;58.5000;16.1000

Från Datum Tid (UTC);Till Datum Tid (UTC);Representativ{3};{0};Kvalitet;;Tidsutsnitt:"""
ECAD = """FILE FORMAT (MISSING VALUE CODE IS -9999):

01-06 STAID: Station identifier
08-13 SOUID: Source identifier
15-22 DATE : Date YYYYMMDD
24-28 {0}   : {1}
30-34 Q_{0} : Quality code for {0} (0='valid'; 1='suspect'; 9='missing')

STAID, SOUID,    DATE,   {0}, Q_{0}"""

LAYOUTS = {
    "knmi web": Layout(
        "# STN         LON(east)   LAT(north)  ALT(m)      NAME\n# 999         5.100       52.300      1.90        "
        f"Den Dorp\n{KNMI_LEGEND}",
        f"  999,{KNMI_ROW}", "radiation sunshine tmax rain", latitude=52.3,
    ),
    "knmi web, two stations": Layout(
        "# STN         LON(east)   LAT(north)  ALT(m)      NAME\n# 998         5.100       50.900      1.90        "
        f"Zuid\n# 999         5.100       53.300      1.90        Den Dorp\n{KNMI_LEGEND}",
        "  998,{t:%Y%m%d},   10,   10,  100,    0\n  999," + KNMI_ROW, "radiation sunshine tmax rain", latitude=53.3,
        options={"station": 999},
    ),
    "knmi older web": Layout(
        "# STN      LON(east)   LAT(north)     ALT(m)  NAME\n# 999:         5.100       52.300       1.90  DEN DORP\n"
        f"# \n{KNMI_LEGEND}\n# ",
        f"  999,{KNMI_ROW}", "radiation sunshine tmax rain", latitude=52.3,
    ),
    "dwd daily": Layout(
        "STATIONS_ID;MESS_DATUM;QN_3;  FX;  FM;QN_4; RSK;RSKF; SDK;SHK_TAG;  NM; VPM;  PM; TMK; UPM; TXK; TNK; TGK;eor",
        "        44;{t:%Y%m%d};-999;-999;-999;    3;{p:6};   6;{n:9.3f};   0;{okta:6};  5.1;  -999;{tm};  80.00;{tx};"
        "{tn};{lo:.1f};eor", f"{SUN_HEAT_RAIN} cloud",
    ),
    "dwd monthly": Layout(
        "STATIONS_ID;MESS_DATUM_BEGINN;MESS_DATUM_ENDE;QN_4;MO_N;MO_TT;MO_TX;MO_TN;MO_FK;MX_TX;MX_FX;MX_TN;MO_SD_S;"
        "QN_6;MO_RR;MX_RS;eor",
        "44;{t:%Y%m%d};{end:%Y%m%d};3;{okta};{tm};{tx};{tn};2.5;{hi:.1f};-999;{lo:.1f};{n_sum:.1f};9;{p_sum:.1f};9.1;eor",
        f"{SUN_HEAT_RAIN} cloud", "monthly",
    ),
    "met office": Layout(
        "Oakby (Airport)\nLocation 400000E 200000N, Lat 51.700 Lon -1.400, 25m amsl\nA * marks an estimate.\n"
        "Missing data (more than 2 days missing in month) is marked by  ---.\n"
        "Sunshine from an automatic sensor has a #, otherwise it is from a card recorder.\n"
        "   yyyy  mm   tmax    tmin      af    rain     sun\n              degC    degC    days      mm   hours",
        "   {t:%Y}  {t.month:2} {tx:6}* {tn:6}     ---  {p_sum:6.1f}  {n_sum:6.1f}#  Provisional",
        SUN_HEAT_RAIN, "monthly", 51.7, foot="Site Closed\n",
    ),
    "met eireann": Layout(
        "Station Name: BALLYBEG\nStation Height: 71 M\nLatitude:53.400  ,Longitude: -6.200\n\n"
        "date:  -  00 to 00 utc\nrain:  -  Precipitation Amount (mm)\nmaxtp: -  Maximum Air Temperature (C)\n"
        "mintp: -  Minimum  Air Temperature (C)\ngmin:  -  09utc Grass Minimum Temperature (C)\n"
        "sun:   -  Sunshine duration (hours)\nglorad: -  Global Radiation (J/cm sq.)\nind:   -  Indicator (i)\n\n"
        "date,ind,maxtp,ind,mintp,igmin,gmin,ind,rain,sun,glorad",
        "{t:%d-%b-%Y},0,{tx},0,{tn},0,{lo:.1f},0,{p},{n},{Jcm:.0f}", FIVE, latitude=53.4, name="BALLYBEG",
    ),
    "bom solar": Layout(
        "Product code,Bureau of Meteorology station number,Year,Month,Day,Daily global solar exposure (MJ/m*m)",
        "IDCJAC0016,099999,{t:%Y,%m,%d},{H}", "radiation",
    ),
    "bom maximum": Layout(
        "Product code,Bureau of Meteorology station number,Year,Month,Day,Maximum temperature (Degree C),"
        "Days of accumulation of maximum temperature,Quality",
        "IDCJAC0010,099999,{t:%Y,%m,%d},{tx},1,Y", "tmax",
    ),
    "bom rain": Layout(
        "Product code,Bureau of Meteorology station number,Year,Month,Day,Rainfall amount (millimetres),"
        "Period over which rainfall was measured (days),Quality",
        "IDCJAC0009,099999,{t:%Y,%m,%d},{p},1,N", "rain",
    ),
    "bom observations": Layout(
        '"Daily Weather Observations for Wombat, Victoria"\n"Prepared at 13:00 UTC on Monday 6 April 2020"\n\n'
        ',"Date","Minimum temperature (°C)","Maximum temperature (°C)","Rainfall (mm)","Evaporation (mm)",'
        '"Sunshine (hours)","Time of maximum wind gust","9am Temperature (°C)","9am cloud amount (oktas)",'
        '"3pm cloud amount (oktas)"',
        ",{t.year}-{t:%m}-{t.day},{tn},{tx},{p},4.2,{n},13:05,{tm},1,7", SUN_HEAT_RAIN, encoding="cp1252",
    ),
    "ghcn metric": Layout(
        '"STATION","NAME","LATITUDE","LONGITUDE","ELEVATION","DATE","PRCP","PRCP_ATTRIBUTES","TMAX","TMIN","TSUN"',
        '"XX0001","ELM, TX US","31.5","-97.1","150","{t:%F}","{p}",",,W","{tx}","{tn}","{minutes:.0f}"',
        SUN_HEAT_RAIN, latitude=31.5, name="ELM, TX US",
    ),
    "ghcn tenths": Layout(
        '"STATION","DATE","LATITUDE","LONGITUDE","NAME","PRCP","PRCP_ATTRIBUTES","TMAX","TMIN"',
        '"XX0001","{t:%F}","31.5","-97.1","ELM, TX US","{p10:5.0f}",",,W","{tx10:5.0f}","{tn10:5.0f}"',
        "tmax tmin rain", latitude=31.5, options={"units": {"tmax": "0.1 C", "rain": "0.1 mm"}},
    ),
    "ghcn long": Layout(
        "ID,DATE,ELEMENT,DATA_VALUE,M_FLAG,Q_FLAG,S_FLAG,OBS_TIME",
        "XX0001,{t:%Y%m%d},TMAX,{tx10:.0f},,,W,\nXX0001,{t:%Y%m%d},TMIN,{tn10:.0f},,,W,\nXX0001,{t:%Y%m%d},SNOW,0,,,W,",
        "tmax tmin", options={"units": {"tmax": "0.1 C"}},
    ),
    "gsod": Layout(
        '"STATION","DATE","LATITUDE","LONGITUDE","NAME","TEMP","DEWP","MXSPD","MAX","MAX_ATTRIBUTES","MIN",'
        '"MIN_ATTRIBUTES","PRCP","PRCP_ATTRIBUTES"',
        '"99999099999","{t:%F}","23.8","90.4","ELM, BG","  70.1","  60.2","  5.1","{txF:6.1f}","*","{tnF:6.1f}"," ",'
        '"{inch:5.2f}","G"', "tmax tmin rain", latitude=23.8, options={"units": {"tmax": "F", "rain": "inches"}},
    ),
    "canada": Layout(
        '"Longitude (x)","Latitude (y)","Station Name","Climate ID","Date/Time","Year","Month","Day","Data Quality",'
        '"Max Temp (°C)","Max Temp Flag","Min Temp (°C)","Min Temp Flag","Mean Temp (°C)","Heat Deg Days (°C)",'
        '"Total Rain (mm)","Total Snow (cm)","Total Precip (mm)","Total Precip Flag"',
        '"-79.4","43.7","MAPLE CITY","6100000","{t:%F}","{t:%Y}","{t:%m}","{t:%d}","","{tx}","","{tn}","","{tm}","3.0",'
        '"0.0","","{p}","T"', "tmax tmin rain", latitude=43.7, name="MAPLE CITY", encoding="utf-8-sig",
    ),
    "canada monthly": Layout(
        '"Latitude (y)","Station Name","Date/Time","Year","Month","Mean Max Temp (°C)","Mean Min Temp (°C)",'
        '"Extr Max Temp (°C)","Extr Min Temp (°C)","Total Precip (mm)"',
        '"43.7","MAPLE","{t:%Y-%m}","{t:%Y}","{t:%m}","{tx}","{tn}","{hi:.1f}","{lo:.1f}","{p_sum:.1f}"',
        "tmax tmin rain", "monthly", 43.7,
    ),
    "jma": Layout(
        "ダウンロードした時刻：2024/01/02 03:04:05\n\n" + ",桜町" * 14 + "\n年月日" + ",最高気温(℃)" * 3
        + ",日照時間(時間)" * 4 + ",合計全天日射量(MJ/㎡)" * 3 + ",平均雲量(10分比)" * 3 + ",降水量の合計(mm)\n"
        + "," * 14 + "\n,,品質情報,均質番号,,現象なし情報,品質情報,均質番号,,品質情報,均質番号,,品質情報,均質番号,",
        "{t.year}/{t.month}/{t.day},{tx},8,1,{n},0,8,1,{H},8,1,{c10},8,1,{p}", "radiation sunshine tmax rain cloud",
        encoding="cp932",
    ),
    "jma monthly": Layout(
        "年月,日最高気温の平均(℃),最高気温(℃),日最低気温の平均(℃),最低気温(℃),日照時間(時間),平均全天日射量(MJ/㎡)",
        "{t.year}/{t.month},{tx},{hi:.1f},{tn},{lo:.1f},{n_sum:.1f},{H}", "radiation sunshine tmax tmin", "monthly",
        encoding="cp932",
    ),
    "kma": Layout(
        "지점,지점명,일시,평균기온(°C),최저기온(°C),최저기온 시각(hhmi),최고기온(°C),강수 계속시간(hr),"
        "10분 최다 강수량(mm),일강수량(mm),가조시간(hr),합계 일조시간(hr),1시간 최다일사량(MJ/m2),합계 일사량(MJ/m2),"
        "평균 전운량(1/10),평균 중하층운량(1/10),최저 초상온도(°C),9-9강수(mm)",
        "999,한들,{t:%F},{tm},{tn},612,{tx},1.5,0.2,{p},{N:.1f},{n},1.9,{H},{c10},1.0,{lo:.1f},0.3", SIX,
        name="한들", encoding="cp949",
    ),
    "kma monthly": Layout(
        "지점,지점명,일시,평균최고기온(°C),평균최저기온(°C),최고기온(°C),최저기온(°C),월합강수량(00~24h만)(mm),"
        "합계 일조시간(hr),일조율(%),합계 일사량(MJ/m2)",
        "999,한들,{t:%Y-%m},{tx},{tn},{hi:.1f},{lo:.1f},{p_sum:.1f},{n_sum:.1f},{percent:.1f},{H_sum:.1f}", FIVE,
        "monthly", encoding="cp949",
    ),
    "cma": Layout(
        "区站号,年,月,日,日最高气温(0.1℃),日最低气温(0.1℃),20-20时降水量(0.1mm),日照时数(0.1小时),总辐射(0.01MJ/m2)",
        "59999,{t.year},{t.month},{t.day},{tx10:.0f},{tn10:.0f},{p10:.0f},{n10:.0f},{Jcm:.0f}", FIVE, encoding="gbk",
    ),
    "taiwan": Layout(
        "日期,最高氣溫(℃),最低氣溫(℃),降水量(mm),降水時數(hour),日照時數(hour),日照率(%),全天空日射量(MJ/m2),總雲量(0~10)",
        "{t:%F},{tx},{tn},{p},1.5,{n},{percent:.1f},{H},{c10}", SIX, encoding="cp950",
    ),
    "meteoswiss": Layout(
        "station/location;date;gre000d0;hto000d0;nto000d0;prestad0;rre150d0;sre000d0;tre200d0;tre200dn;tre200dx",
        "XYZ;{t:%Y%m%d};{W:.0f};-;{c100:.0f};950.1;{p};{minutes:.0f};{tm};{tn};{tx}", SIX, name="XYZ",
    ),
    "meteoswiss open data": Layout(
        "station_abbr;reference_timestamp;tre200d0;tre200dx;tre200dn;rre150d0;rka150d0;gre000d0;sre000d0;sremaxdv",
        "XYZ;{t:%d.%m.%Y} 00:00;{tm};{tx};{tn};{p};0.4;{W:.0f};{minutes:.0f};{percent:.0f}", FIVE,
    ),
    "meteo-france": Layout(
        "NUM_POSTE;NOM_USUEL;LAT;LON;ALTI;AAAAMMJJ;RR;QRR;TN;QTN;HTN;TX;QTX;HTX;TM;INST;QINST;GLOT;DIFT;SIGMA",
        "99001001;BOURG;45.100;5.2;200;{t:%Y%m%d};{p};1;{tn};1;0612;{tx};1;1400;{tm};{minutes:.0f};1;{Jcm:.0f};"
        "{D_Jcm:.0f};{percent:.0f}", f"{FIVE} diffuse", latitude=45.1, name="BOURG",
    ),
    "meteo-france monthly": Layout(
        "NUM_POSTE;NOM_USUEL;LAT;AAAAMM;RR;NBRR;RRAB;TX;TXAB;TN;TNAB;INST;GLOT",
        "99001001;BOURG;45.1;{t:%Y%m};{p_sum:.1f};31;9.9;{tx};{hi:.1f};{tn};{lo:.1f};{minutes_sum:.0f};{Jcm_sum:.0f}",
        FIVE, "monthly", 45.1,
    ),
    "aemet": Layout(
        "fecha;indicativo;nombre;provincia;altitud;tmed;prec;tmin;horatmin;tmax;horatmax;sol;presMax",
        "{t:%F};9999X;VILLAR;SORIA;900;{tm};{p};{tn};06:10;{tx};Varias;{n};930.2", SUN_HEAT_RAIN, comma=True,
        name="VILLAR",
    ),
    "inmet": Layout(
        "Nome: RIO CLARO\nCodigo Estacao: 89999\nLatitude: -21.75\nLongitude: -47.4\nAltitude: 613\n"
        "Data Inicial: 2020-01-01\n\nData Medicao;EVAPORACAO DO PICHE, DIARIA(mm);INSOLACAO TOTAL, DIARIO(h);"
        "PRECIPITACAO TOTAL, DIARIO(mm);TEMPERATURA MAXIMA, DIARIA(°C);TEMPERATURA MINIMA, DIARIA(°C);",
        "{t:%F};null;{n};{p};{tx};{tn};", SUN_HEAT_RAIN, latitude=-21.75, name="RIO CLARO", comma=True,
        encoding="cp1252",
    ),
    "inmet monthly": Layout(
        "Data Medicao;INSOLACAO TOTAL, MENSAL(h);NUMERO DE DIAS COM PRECIP. PLUV, MENSAL(número);"
        "PRECIPITACAO TOTAL, MENSAL(mm);TEMPERATURA MAXIMA MEDIA, MENSAL(°C);",
        "{end:%F};{n_sum:.1f};12;{p_sum:.1f};{tx};", "sunshine rain tmax", "monthly",
    ),
    "smhi rain": Layout(
        SMHI.format("Nederbördsmängd", "summa 1 dygn, 1 gång/dygn, kl 06", "millimeter", "t dygn"),
        "{t:%F} 06:00:01;{next:%F} 06:00:00;{t:%F};{p};G", "rain", latitude=58.5, name="Norrby",
    ),
    "smhi sunshine": Layout(
        SMHI.format("Solskenstid", "summa 1 dygn", "sekund", "t dygn"),
        "{t:%F} 00:00:01;{next:%F} 00:00:00;{t:%F};{seconds:.0f};G;;Data från 2020", "sunshine", latitude=58.5,
    ),
    "geosphere": Layout(
        "time,station,cglo_j,rr,so_h,tlmax,tlmin,bewm_mittel",
        "{t:%F}T00:00+00:00,999,{Jcm:.1f},{p},{n},{tx},{tn},{c100:.0f}", SIX,
    ),
    "ecad sunshine": Layout(ECAD.format("SS", "sunshine in 0.1 Hours"), "   999,100001,{t:%Y%m%d},{n10:5.0f},    0",
                            "sunshine"),
    "ecad radiation": Layout(ECAD.format("QQ", "global radiation in W/m2"), "   999,100001,{t:%Y%m%d},{W:5.0f},    0",
                             "radiation"),
    "ecad maximum": Layout(ECAD.format("TX", "maximum temperature in 0.1 &#176;C"),
                           "   999,100001,{t:%Y%m%d},{tx10:5.0f},    0", "tmax"),
    "open-meteo": Layout(
        "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n-33.9,18.4,38.0,0,GMT,GMT\n\n"
        "time,temperature_2m_max (°C),temperature_2m_min (°C),apparent_temperature_max (°C),daylight_duration (s),"
        "sunshine_duration (s),precipitation_sum (mm),rain_sum (mm),precipitation_hours (h),"
        "shortwave_radiation_sum (MJ/m²),cloud_cover_mean (%),cloud_cover_max (%)",
        "{t:%F},{tx},{tn},{hi:.1f},43000.1,{seconds:.2f},{p},0.00,2.0,{H},{c100:.0f},100", SIX, latitude=-33.9,
    ),
    "meteostat": Layout(
        "date,tavg,tmin,tmax,prcp,snow,wdir,wspd,wpgt,pres,tsun",
        "{t:%F} 00:00:00,{tm},{tn},{tx},{p},,200,9.1,,1012.2,{minutes:.0f}", SUN_HEAT_RAIN,
    ),
    "visual crossing": Layout(
        "name,datetime,tempmax,tempmin,temp,feelslikemax,precip,precipprob,precipcover,cloudcover,solarradiation,"
        "solarenergy,sunrise",
        "Elm,{t:%F},{tx},{tn},{tm},{hi:.1f},{p},100,4.2,{c100},{W:.1f},{H},{t:%F}T06:10:00",
        f"{RAD_HEAT_RAIN} cloud", options={"columns": {"radiation": "solarenergy"}},
    ),
    "silo text": Layout(
        '"17701231" 365 31/12/1770 -99.9 999 -99.9 999 9999.9 999 999.9 999\n" "\n'
        '" * Patched Point data for station: 99999 WOMBAT POST OFFICE        Lat: -27.20 Long: 151.30"\n" "\n'
        "Date       Day Date2      T.Max Smx T.Min Smn Rain   Srn Radn   Ssl RHmaxT\n"
        "(yyyymmdd)  () (ddmmyyyy)  (oC)  ()  (oC)  ()   (mm)  () (MJ/m2) ()   (%)",
        "{t:%Y%m%d} {t.day_of_year:5} {t.day:2}-{t:%m-%Y} {tx:5}  25 {tn:5}  25 {p:6}  25 {H:5}  25   79.7",
        RAD_HEAT_RAIN, latitude=-27.2,
    ),
    "silo csv": Layout(
        "station,YYYY-MM-DD,daily_rain,daily_rain_source,max_temp,max_temp_source,min_temp,min_temp_source,radiation,"
        "radiation_source,metadata",
        '99999,{t:%F},{p},0,{tx},25,{tn},25,{H},42,""', RAD_HEAT_RAIN,
    ),
    "apsim": Layout(
        "[weather.met.weather]\nlatitude = -27.20  (DECIMAL DEGREES)\ntav = 19.5 (oC) ! annual average temperature\n\n"
        "year  day radn  maxt   mint  rain  evap\n ()   () (MJ/m^2) (oC)  (oC)  (mm)  (mm)",
        "{t.year} {t.day_of_year:4} {H:5} {tx:5} {tn:5} {p:5}   4.4", RAD_HEAT_RAIN, latitude=-27.2,
    ),
    "cimis": Layout(
        "Stn Id,Stn Name,CIMIS Region,Date,Jul,ETo (in),qc,Precip (in),qc,Sol Rad (Ly/day),qc,Max Air Temp (F),qc,"
        "Min Air Temp (F),qc,Max Rel Hum (%),qc,Avg Soil Temp (F),qc",
        "999,Oak Flat,Valley,{t.month}/{t.day}/{t.year},{t.day_of_year},0.05, ,{inch:.2f}, ,{cal:.0f},R,{txF:.1f}, ,"
        "{tnF:.1f},Y,90, ,50.1, ", RAD_HEAT_RAIN, name="Oak Flat",
    ),
    "daymet": Layout(
        "Latitude: 35.9  Longitude: -84.3\nTile: 11208\n\n"
        "year,yday,dayl (s),prcp (mm/day),tmax (deg c),tmin (deg c)",
        "{t.year}.0,{t.day_of_year}.0,36000.0,{p},{tx},{tn}", "tmax tmin rain", latitude=35.9,
    ),
    "dssat": Layout(
        "*WEATHER DATA : Elm Farm\n\n@ INSI      LAT     LONG  ELEV   TAV   AMP REFHT WNDHT\n"
        "  ELMF   29.600  -82.400    10  20.9  13.0  2.00  3.00\n@DATE  SRAD  TMAX  TMIN  RAIN  DEWP  WIND   PAR",
        "{t:%y%j}{H:6}{tx:6}{tn:6}{p:6}              30.1", RAD_HEAT_RAIN, latitude=29.6,
    ),
    "dssat, long dates": Layout(
        "$WEATHER DATA : Elm Farm\n\n@ INSI   WTHLAT  WTHLONG  WELEV\n  ELMF   29.600  -82.400    10\n\n"
        "@  DATE  SRAD  TMAX  TMIN  RAIN",
        "{t:%Y%j}{H:6}{tx:6}{tn:6}{p:6}", RAD_HEAT_RAIN, latitude=29.6,
    ),
    "power, day of the year": Layout(
        "-BEGIN HEADER-\nLocation: Latitude  -1.25   Longitude 36.8\nParameter(s):\n"
        "ALLSKY_SFC_SW_DWN     All Sky Surface Shortwave Downward Irradiance (MJ/m^2/day)\n"
        "TOA_SW_DWN            Top-Of-Atmosphere Shortwave Downward Irradiance (MJ/m^2/day)\n"
        "T2M_MAX               Temperature at 2 Meters Maximum (C)\n"
        "TS_MAX                Earth Skin Temperature Maximum (C)\n-END HEADER-\n"
        "YEAR,DOY,ALLSKY_SFC_SW_DWN,TOA_SW_DWN,T2M_MAX,TS_MAX",
        "{t.year},{t.day_of_year},{H},36.1,{tx},{hi:.1f}", "radiation tmax", latitude=-1.25,
    ),
    "hko cloud": Layout(
        '\ufeff"平均雲量 (百分比) - 山頂"\n"Daily Mean Amount of Cloud (%) at the Peak"\n'
        "年/Year,月/Month,日/Day,數值/Value,數據完整性/data Completeness",
        "{t.year},{t.month},{t.day},{c100:.0f},C", "cloud",
        foot='\n"*** 沒有數據/unavailable"\n"# 數據不完整/data incomplete"\n"C 數據完整/data Complete"\n',
    ),
    "hko rain": Layout(
        '"日總雨量(毫米) - 山頂"\n"Daily Total Rainfall (mm) at the Peak"\n'
        "年/Year,月/Month,日/Day,數值/Value,數據完整性/data Completeness",
        "{t.year},{t.month},{t.day},{p},C", "rain",
        foot='\n"微量表示少於 0.05 毫米/Trace means rainfall under 0.05 mm"\n',
    ),
    "norway": Layout(
        "Navn;Stasjon;Tid(norsk normaltid);Maksimumstemperatur (døgn);Minimumstemperatur (døgn);Nedbør (døgn)",
        "Vik;SN99999;{t:%d.%m.%Y};{tx};{tn};{p}", "tmax tmin rain", comma=True,
    ),
    "finland": Layout(
        "Observation station,Year,Month,Day,Time [Local time],Precipitation amount [mm],Maximum temperature [°C],"
        "Ground minimum temperature [°C],Minimum temperature [°C]",
        "Koivu,{t.year},{t.month},{t.day},02:00,{p},{tx},{lo:.1f},{tn}", "tmax tmin rain",
    ),
    "climwat": Layout(
        '"Location 5","RIO CLARO",613,21.75,"S.L.",47.40," 01"',
        "{tx:10}{tn:10}      70.0     100.0{n:10}{H:10}      3.10", "radiation sunshine tmax tmin", "normals", -21.75,
        "RIO CLARO",
    ),
    "cropwat": Layout(
        "Month,Min Temp,Max Temp,Humidity,Wind,Sun,Rad,ETo\n,°C,°C,%,km/day,hours,MJ/m²/day,mm/day",
        "{t:%B},{tn},{tx},70,100,{n},{H},3.1", "radiation sunshine tmax tmin", "normals",
        foot="Average,10.0,20.0,70,100,6.0,16.0,3.1\n",
    ),
    "a paper's table": Layout(
        "Table 1: Means at Elm (24.5°N, 67.1°E)\nMonths\tn (h)\tN (h)\tn/N\tH0 (MJ/m2 day)\tH (MJ/m2 day)\tH/H0",
        "{t:%b}.\t{n}\t{N:.2f}\t{share:.2f}\t33.3\t{H}\t0.55", "radiation sunshine", "normals", 24.5,
    ),
    "a paper's table, in words": Layout(
        "S.No,Month,Bright sunshine hours,Day length (hr),Extraterrestrial radiation (kWh/m2/day),"
        "Measured global radiation (kWh/m2/day),Estimated global radiation (kWh/m2/day)",
        "{t.month},{t:%b},{n},{N:.1f},9.9,{kWh:.2f},5.0", "radiation sunshine", "normals",
    ),
    "merged headings": Layout(
        "Weather at the college farm,,,,,\nLatitude,26° 29' N,,,,\n,,,,,\nDate,Temperature (°C),,Rainfall,Sunshine,"
        "Solar radiation\n,Max,Min,(mm),(hrs),(cal/cm²/day)",
        "{t:%d.%m.%y},{tx},{tn},{p},{n},{cal:.0f}", FIVE, latitude=26 + 29 / 60,
    ),
    "a paper's symbols": Layout("Month,n,N,Hmeas,Ho", "{t:%b},{n},{N:.1f},{H},35", "radiation sunshine", "normals"),
    "shared headings above": Layout(
        ",Temperature (°F),,Humidity,,Sunshine\nDate,Max,Min,Max,Min,hours", "{t:%F},{txF:.1f},{tnF:.1f},90,40,{n}",
        "tmax tmin sunshine",
    ),
    "spaces in dates and names": Layout(
        "Date         Max Temp   Sun Hours", "{t:%d %b %Y}  {tx:8}   {n:9}", "tmax sunshine"
    ),
    "a place that sounds like a variable": Layout(
        "Maximum Temperature (°C) at Clear Water Bay\nYear,Month,Day,Value", "{t:%Y,%m,%d},{tx}", "tmax"
    ),
    "agromet": Layout(
        "Date,Max. Temp.,Min. Temp.,RH I,RH II,RF (mm),BSSH,EVP",
        "{t:%d-%m-%Y},{tx},{tn},80,40,{p},{n},4.0", SUN_HEAT_RAIN,
    ),
    "names from code": Layout(
        ",date,solar_radiation_mj_m2,sunshine_hours,temp_max_c,temp_min_c,precip_mm,cloud_pct",
        "{t.day_of_year},{t:%F},{H},{n},{tx},{tn},{p},{c100}", SIX,
    ),
    "spanish": Layout(
        "Año;Mes;Día;T. Máx (ºC);T. Mín (ºC);Precipitación (mm);Heliofanía (h);Radiación (MJ/m2)",
        "{t.year};{t.month};{t.day};{tx};{tn};{p};{n};{H}", FIVE, comma=True, encoding="cp1252",
    ),
    "french": Layout(
        "Mois;Insolation (h);Rayonnement global (Wh/m²/j);Température maximale (°C)",
        "{t.month};{n_sum:.0f};{Wh:.0f};{tx}", "sunshine radiation tmax", "normals", comma=True,
    ),
    "indonesian": Layout("Tanggal,Tn,Tx,Tavg,RH_avg,RR,ss", "{t:%d-%m-%Y},{tn},{tx},{tm},80,{p},{n}", SUN_HEAT_RAIN),
    "russian": Layout(
        "Дата;Максимальная температура;Минимальная температура;Осадки (мм);Солнечное сияние (ч);"
        "Суммарная радиация (МДж/м2)",
        "{t:%d.%m.%Y};{tx};{tn};{p};{n};{H}", FIVE, comma=True, encoding="cp1251",
    ),
}  # fmt: skip


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_a_row_for_each_date(layout):
    latitude = layout.latitude or 24.0
    frame = weather(layout.step, latitude)
    text = write(layout.head, layout.row, frame, latitude) + layout.foot
    if layout.comma:
        text = re.sub(r"(?<![\d.])(\d+)\.(\d+)(?![\d.])", r"\1,\2", text)
    station = read(text.encode(layout.encoding), None if layout.latitude else latitude, layout.file, **layout.options)
    check(station, frame, layout.columns)
    assert station.latitude == pytest.approx(latitude)
    assert station.name == (layout.name or station.name)


MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"


def across(rows, step="normals", latitude=24.0):
    """Lines with a value for each month. `rows` has a line's start and then its value's template."""
    values = list(fields(weather(step, latitude), latitude))
    return "".join(
        start.format(**values[i]) + "".join("," + cell.format(**v) for v in values[i : i + 12]) + ",55.5\n"
        for start, cell in rows.items()
        for i in range(0, len(values), 12)
    )


WIDE = {
    "power climatology": (
        "Location: Latitude  24.0   Longitude 36.8\nALLSKY_SFC_SW_DWN     All Sky Irradiance (kW-hr/m^2/day)\n"
        f"CLOUD_AMT     Cloud Amount (%)\n-END HEADER-\nPARAMETER,{MONTHS.upper()},ANN",
        {"ALLSKY_SFC_SW_DWN": "{kWh:.2f}", "CLOUD_AMT": "{c100}"}, "radiation cloud", "normals",
    ),
    "encyclopedia": (
        f"Climate data for Elm (1991-2020)\nMonth,{MONTHS},Year",
        {"Record high °C (°F)": "{hi:.1f} (99.0)", "Mean maximum °C (°F)": "{hi:.1f} (99.0)",
         "Mean daily maximum °C (°F)": "{tx} ({txF:.1f})", "Mean daily minimum °C (°F)": "{tn} ({tnF:.1f})",
         "Average rainfall mm (inches)": "{p_sum:.1f} ({inch_sum:.2f})", "Average rainy days": "5",
         "Mean monthly sunshine hours": "{n_sum:.1f}", "Percentage possible sunshine": "{percent:.0f}"},
        SUN_HEAT_RAIN, "normals",
    ),
    "encyclopedia, Fahrenheit first": (
        f"Month,{MONTHS},Year",
        {"Average high °F (°C)": "{txF:.1f} ({tx})", "Average low °F (°C)": "{tnF:.1f} ({tn})",
         "Average precipitation inches (mm)": "{inch_sum:.2f} ({p_sum:.0f})"}, "tmax tmin rain", "normals",
    ),
    "bom statistics": (
        f'"Monthly Climate Statistics"\n"Latitude:   24.00 Degrees North"\n\n"Statistic Element",{MONTHS},Annual',
        {"Mean maximum temperature (Degrees C) for years 1990 to 2020": "{tx}",
         "Highest temperature (Degrees C) for years 1990 to 2020": "{hi:.1f}",
         "Decile 9 maximum temperature (Degrees C) for years 1990 to 2020": "{hi:.1f}",
         "Mean rainfall (mm) for years 1990 to 2020": "{p_sum:.1f}", "Mean number of days of rain": "4",
         "Mean daily sunshine (hours) for years 1990 to 2020": "{n}", "Mean number of cloudy days": "4",
         "Mean daily solar exposure (MJ/(m*m)) for years 1990 to 2020": "{H}"},
        "radiation sunshine tmax rain", "normals",
    ),
    "a column of units": (
        f"Element,Unit,{MONTHS},Annual", {"Sunshine,h": "{n_sum:.0f}", "Global radiation,kWh/m2": "{kWh_sum:.1f}"},
        "radiation sunshine", "normals",
    ),
    "bom monthly solar": (
        f"Monthly mean daily global solar exposure (MJ/m*m)\nProduct code,Station Number,Year,{MONTHS},Annual",
        {"IDCJAC0003,099999,{t.year}": "{H}"}, "radiation", "monthly",
    ),
    "knmi monthly": (
        f"SQ: monthly sums of sunshine duration (0.1 hours)\n\nSTN,YYYY,{MONTHS.upper()},YEAR",
        {"999,{t.year}": "{n_sum:.1f}e1"}, "sunshine", "monthly",
    ),
    "initials": ("Sunshine (h)\nYear,J,F,M,A,M,J,J,A,S,O,N,D,Ann", {"{t.year}": "{n}"}, "sunshine", "monthly"),
    "numbered months": (
        "Total rainfall in millimetres\nYear,1,2,3,4,5,6,7,8,9,10,11,12,Total", {"{t.year}": "{p_sum:.1f}"}, "rain",
        "monthly",
    ),
}  # fmt: skip


@pytest.mark.parametrize(("head", "rows", "columns", "step"), WIDE.values(), ids=WIDE)
def test_months_as_columns(head, rows, columns, step):
    check(read(f"{head}\n{across(rows, step)}"), weather(step), columns)


def block(title, cell):
    return f"{title}\nYear,{MONTHS},Annual\n" + across({"{t.year}": cell}, "monthly") + "\n"


def test_a_block_for_each_variable():
    station = read(block("Sunshine (h/day)", "{n}") + block("Humidity", "7") + block("Maximum temperature", "{tx}"))
    check(station, weather("monthly"), "sunshine tmax")
    assert station.warnings == ("Nothing was used from the table at line 9 of record.csv.",)


def test_a_block_for_each_station():
    text = "Mean sunshine (h)\n" + block("Station: Oak\nLat: 22", "5.5") + block("Station: Elm\nLat: 24", "{n}")
    station = read(text, None, station="Elm")
    check(station, weather("monthly"), "sunshine")
    assert (station.latitude, contents(file(text))[1]) == (24, ["Oak", "Elm"])
    with pytest.raises(ValueError, match="station= with one of: Oak, Elm"):
        read(text)


def test_stations_that_only_the_titles_name():
    text = block("Sunshine - Oak (h)", "5.5") + block("Sunshine - Elm (h)", "{n}")
    text += block("Maximum temperature - Elm", "{tx}")
    assert contents(file(text))[1] == ["Oak", "Elm"]
    check(read(text, station="Elm"), weather("monthly"), "sunshine tmax")


def test_a_variable_that_is_spelled_two_ways():
    text = f"Element,Year,{MONTHS},Annual\n" + across({"Tmin (°C),{t.year}": "{tn}"}, "monthly")
    check(read(text.replace("Tmin (", "TMIN\xa0(", 1)), weather("monthly"), "tmin")


def days_across(frame, column, start="{0.year},{0.month}", gap=""):
    months = frame[column].groupby(frame.index.to_period("M"))
    rows = [[start.format(month), *map(str, days), *[gap] * (31 - len(days))] for month, days in months]
    return "".join(",".join(row) + "\n" for row in rows)


DAYS = ",".join(map(str, range(1, 32)))


@pytest.mark.parametrize("gap", ["", "-999", "***"])
def test_days_as_columns_in_a_file_for_each_variable(gap):
    frame = weather(days=121)
    files = [
        file(f"Station,Year,Month,{DAYS}\n" + days_across(frame, name, "Elm,{0.year},{0.month}", gap), f"{name}.csv")
        for name in ("sunshine", "tmax")
    ]
    check(read(files), frame, "sunshine tmax")


def test_days_down_and_months_across():
    frame = weather(days=366)
    grid = frame["sunshine"].groupby([frame.index.day, frame.index.month]).first().unstack()
    body = grid.to_csv(header=False) + "Total" + ",200.5" * 12
    check(read(f"Daily sunshine (hours)\nYear: 2020\nDay,{MONTHS}\n{body}"), frame, "sunshine")


def test_years_as_columns():
    frame = weather("monthly")
    grid = frame["sunshine"].groupby([frame.index.month, frame.index.year]).first().unstack()
    check(read("Sunshine (h)\n" + grid.to_csv(index_label="Month")), frame, "sunshine")


def test_stations_side_by_side():
    frame = weather()
    text = write(
        ",梅町,梅町,桜町,桜町\n年月日,最高気温(℃),日照時間(時間),最高気温(℃),日照時間(時間)",
        "{t:%F},9.5,1.5,{tx},{n}",
        frame,
    )
    check(read(text, station="桜町"), frame, "tmax sunshine")
    with pytest.raises(ValueError, match="station=.*梅町, 桜町"):
        read(text)


def test_a_column_for_each_station():
    frame = weather("normals")
    text = write("Mean sunshine (hours)\nMonth,Oak,Elm,Ash", "{t:%b},5.5,{n},6.5", frame)
    check(read(text, station="Elm"), frame, "sunshine")
    check(read(text, columns={"sunshine": "Elm"}), frame, "sunshine")


def test_a_row_of_normals_for_each_station():
    text = f"Mean sunshine (hours)\nStation,Lat,{MONTHS},Annual\n" + across({"Oak,22.1": "5.5", "Elm,24.0": "{n}"})
    station = read(text, None, station="elm")
    check(station, weather("normals"), "sunshine")
    assert (station.name, station.latitude) == ("Elm", 24.0)
