"""What plants call things, in English, German, Ukrainian and Russian, and in SAP PM and Maximo.

Names are compared without case, spaces or punctuation. Within a list the earlier name is the better match.
"""

import re
import unicodedata
from functools import lru_cache

from data.records import COLUMNS, Kind

_HEADINGS = {
    "asset": """asset, asset id, asset code, asset no, asset number, assetnum, asset tag, equipment,
        equipment id, equipment no, equipment number, equipment code, equipment tag, equnr, machine,
        machine id, machine no, machine number, unit id, unit no, unit number, device, device id, vehicle,
        vehicle id, engine id, anlage, anlagennummer, anlagen nr, maschine, maschinennummer, maschinen nr,
        equipmentnummer, betriebsmittel, aggregat, gerät, обладнання, устаткування, код обладнання, актив,
        агрегат, машина, об'єкт, інвентарний номер, оборудование, код оборудования, единица оборудования,
        объект, инвентарный номер, станок, верстат, asset name, equipment name, machine name,
        functional location, functional loc, tplnr, technischer platz, техническое место""",
    "timestamp": """timestamp, datetime, date and time, date, reading date, measurement date, event date,
        failure date, faildate, malfunction start, malfunct start, ausvn, actual start, actstart, idate,
        bscstartdate, basic start date, bas start date, gstrp, start date, reportdate, reported date,
        notification date, notif date, qmdat, measuredate, zeitstempel, datum, datum uhrzeit, datum zeit,
        zeitpunkt, messdatum, ausfalldatum, störungsbeginn, eckstarttermin, дата, дата і час, дата та час,
        дата час, мітка часу, дата вимірювання, дата відмови, дата и время, дата время, метка времени,
        дата измерения, дата отказа, ts, actual finish, actfinish, finish date, created on, erdat""",
    "time_of_day": "time of day, clock time, uhrzeit, itime, auztv, mzeit, start time, measurement time",
    "time": """time, life, lifetime, time to failure, ttf, zeit, lebensdauer, standzeit, час, время,
        напрацювання до відмови, наработка до отказа""",
    "age": """age, operating hours, running hours, run hours, engine hours, hour meter, hours, runtime,
        cycles, cycle, odometer, mileage, km, counter, betriebsstunden, laufzeit, zyklen, zählerstand,
        kilometerstand, alter, напрацювання, мотогодини, цикли, пробіг, вік, наработка, моточасы, циклы,
        пробег, возраст""",
    "parameter": """parameter, parameter name, measurement type, metric, variable, signal, sensor, channel,
        characteristic, metername, meter, tag, tag name, messgröße, merkmal, kenngröße, параметр, показник,
        показатель, датчик, тег""",
    "point": """point, measuring point, measurement point, pointnum, axis, messpunkt, messstelle,
        точка вимірювання, точка измерения, точка""",
    "value": """value, reading, measured value, measurement value, measurement, meas reading, readg, recdv,
        newreading, result, val, wert, messwert, значення, показання, значение, показание, показания""",
    "unit": """unit, units, uom, unit of measure, engineering units, measureunitid, recdu, einheit,
        maßeinheit, одиниця, одиниці, одиниця виміру, од вим, единица, единицы, единица измерения, ед изм""",
    "quality": "quality, data quality, status, qualität, якість, качество",
    "status": "status, system status, order status, wostatus, sttxt, systemstatus, статус",
    "duration": "duration, dauer, тривалість, длительность",
    "event": """event, event type, order type, pmtype, auart, work type, work order type, wo type,
        maintenance type, notification type, qmart, ereignis, auftragsart, meldungsart, подія, тип події,
        вид робіт, тип робіт, вид ремонту, событие, тип события, вид работ, тип работ, вид ремонта,
        вид заказа, action, activity, maßnahme, type, art, typ, тип, вид""",
    "component": """component, comp, part, object part, oteil, assembly, bautl, subsystem, komponente,
        bauteil, baugruppe, вузол, компонент, деталь, узел""",
    "mode": """mode, failure mode, failure code, problem code, damage code, damage, fecod, cause, fault,
        failure type, schadensbild, ausfallart, ursache, fehlerart, вид відмови, причина, вид отказа""",
    "downtime_hours": """downtime hours, downtime, breakdown duration, breakdown dur, auszt, outage,
        repair time, ausfallzeit, ausfalldauer, stillstand, stillstandszeit, простій, час простою, простой,
        время простоя""",
    "cost": """cost, costs, total cost, actual cost, total actual costs, total act costs, acttotalcost,
        repair cost, kosten, istkosten, gesamtkosten, вартість, витрати, стоимость, затраты""",
    "note": """note, notes, description, short text, original short text, ktext, qmtxt, comment, comments,
        remark, remarks, bemerkung, beschreibung, kurztext, kommentar, примітка, опис, коментар,
        примечание, описание, комментарий""",
    "name": """name, asset name, equipment name, machine name, description, eqktx, bezeichnung,
        beschreibung, назва, найменування, название, наименование""",
    "class": """class, asset class, asset type, equipment type, equipment class, machine type, object type,
        eqart, type, model, category, klasse, objektart, typ, modell, клас, класс, тип, модель""",
    "area": """area, plant section, beber, location, stort, department, site, bereich, standort, halle,
        дільниця, ділянка, цех, участок""",
    "criticality": "criticality, abc indicator, abckz, abc, kritikalität, критичність, критичность",
    "in_service": """in service, in service date, install date, installation date, installed, commissioned,
        start up date, inbdt, inbetriebnahme, введено в експлуатацію, дата введення, ввод в эксплуатацию,
        дата ввода, дата ввода в эксплуатацию, дата введення в експлуатацію""",
    "limit": """limit, alarm, alarm limit, alarm level, threshold, trip, danger, grenzwert, межа,
        граничне значення, предел, предельное значение""",
    "upper": """upper, upper limit, high limit, max, maximum, upperaction, mrmax, obergrenze, верхня межа,
        верхний предел""",
    "lower": """lower, lower limit, low limit, min, minimum, loweraction, mrmin, untergrenze, нижня межа,
        нижний предел""",
    "direction": "direction, richtung, напрям, напрямок, направление",
    "warning": """warning, warning level, warning limit, alert, warnung, warnwert, warngrenze, попередження,
        предупреждение""",
    "failed": "failed, failure, ausgefallen, ausfall, відмова, отказ, status, event, state",
    "censored": "censored, suspended, suspension, zensiert",
    "count": "count, quantity, qty, anzahl, кількість, количество",
    # Numbers that are not measurements.
    "label": """anomaly, changepoint, target, label, rul, remaining, id, index, row, no, nr, number, n,
        order, order no, order number, aufnr, work order, wonum, notification, qmnum, mdocm, auftrag, year,
        month, day, week, shift, schicht, зміна, смена, номер, п п, no п п, no з п, unnamed 0""",
}

_WORDS = {
    "event": {
        "failure": """failed, failures, fail, breakdown, breakdowns, ausfall, ausfälle, störung, störungen,
            відмова, відмови, поломка, аварія, отказ, отказы, авария""",
        "replacement": """replacements, replaced, replace, renewal, renewed, changeout, austausch, tausch,
            ersatz, wechsel, заміна, заміни, замена, замены""",
        "repair": "repairs, repaired, reparatur, reparaturen, instandsetzung, ремонт, ремонти, ремонты",
        "inspection": """inspections, inspected, inspect, insp, check, inspektion, prüfung, огляд,
            перевірка, інспекція, осмотр, проверка, инспекция""",
        "defect": "defects, defect found, defekt, mangel, befund, дефект, дефекти, дефекты",
    },
    "criticality": {
        "high": "a, h, critical, hoch, висока, високий, высокая, высокий",
        "medium": "b, m, med, normal, mittel, середня, середній, средняя, средний",
        "low": "c, l, niedrig, gering, низька, низький, низкая, низкий",
    },
    "direction": {
        "rising": """up, upper, high, max, above, increasing, steigend, зростає, зростання, растет,
            растёт, рост""",
        "falling": "down, lower, low, min, below, decreasing, fallend, спадає, спадання, падает, снижение",
    },
    "failed": {
        "1": "1.0, true, yes, y, f, failed, failure, ja, wahr, ausfall, так, да, відмова, отказ",
        "0": """0.0, false, no, n, s, suspended, suspension, censored, running, survived, nein, falsch, ні,
            нет""",
    },
}
# Order types mean what each plant configures, so these are offered and never assumed.
_USUAL_MEANINGS = {
    "repair": "pm01, cm, em, m2, corrective, emergency",
    "replacement": "pm02",
    "inspection": "pm, pm03, preventive, wartung, то",
    "defect": "m1",
}
_TOTALS = """total, totals, grand total, subtotal, sum, average, mean, min, max, count, summe, gesamt,
    gesamtsumme, gesamtergebnis, mittelwert, разом, усього, всього, середнє, итого, итог, всего,
    сумма, среднее"""
_DATE_PARTS = {
    "year": "jahr, рік, год",
    "month": "monat, місяць, месяц",
    "day": "tag, день",
    "hour": "stunde, година",
    "minute": "хвилина, минута",
    "second": "sekunde, секунда",
}
_NO_VALUE = "na, nan, null, none, nil, nv, ka, unknown, tbd, tbc, nat, нд, нет, немає, 00000000"

# What historians and instruments write in place of a reading.
_STATUS = re.compile(
    r"(?i)^[<>≤≥]|^[-+]?inf(inity)?$|^(off|ol|err|nd|bdl|lod|down|stop|stopped|standby|aus)$"
    r"|\b(bad|time ?out|timed out|fail|error|fault|invalid|missing|offline|shut ?down|not |comm|calib"
    r"|no (data|value|reading|result|sample|signal|access)|(over|under|out of) ?(range|flow|serv)"
    r"|scan off|pt created|configure|intf shut|arc off|unavailable"
    r"|fehler|ungültig|störung|kein|помилк|ошибк|нет |немає |обр[иы]в)"
)

ROLES: dict[Kind, tuple[str, ...]] = {
    "readings": (
        "asset",
        "timestamp",
        "time_of_day",
        "age",
        "parameter",
        "point",
        "value",
        "unit",
        "quality",
    ),
    "events": (
        "asset",
        "timestamp",
        "time_of_day",
        *(n for n in COLUMNS["events"] if n not in ("asset", "timestamp")),
        "status",
    ),
    "assets": tuple(COLUMNS["assets"]),
    "limits": (*COLUMNS["limits"], "lower", "upper"),
    "lives": (*COLUMNS["lives"], "censored", "asset"),
}


def key(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).casefold()))


def _keys(names: str) -> list[str]:
    return [key(name) for name in names.split(",")]


def _by_word(meanings: dict[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, words in meanings.items() for word in (meaning, *_keys(words))}


_NAMES = {role: [key(role)] for roles in ROLES.values() for role in roles} | {
    role: _keys(names) for role, names in _HEADINGS.items()
}
_MEANINGS = {role: _by_word(meanings) for role, meanings in _WORDS.items()}
_USUAL = _by_word(_USUAL_MEANINGS)
DATE_PARTS = _by_word(_DATE_PARTS)
TOTALS = frozenset(_keys(_TOTALS))
_EMPTY = frozenset(("", *_keys(_NO_VALUE)))


@lru_cache(maxsize=4096)
def roles_named(heading: str) -> dict[str, int]:
    """The roles that a heading may name, each with its rank among that role's names."""
    heading = unicodedata.normalize("NFKC", heading)
    for name in (key(heading), key(re.sub(r"(?i)[(\[].*|,.*|[ _]utc$", "", heading))):
        if found := {role: names.index(name) for role, names in _NAMES.items() if name in names}:
            return found
    return {}


def meanings(role: str) -> tuple[str, ...]:
    return tuple(_WORDS.get(role, ()))


def meaning(role: str, word: str) -> str:
    """The documented word for an event, criticality, direction or failure flag; empty if unknown."""
    if role == "failed" and re.search(r"\d", word):
        return {"1": "1", "0": "0"}.get(re.sub(r"[.,]0*(E\+0+)?$", "", word), "")
    return _MEANINGS[role].get(key(word), "")


def usual_meaning(order_type: str) -> str:
    return _USUAL.get(key(order_type), "")


def event_named_in(title: str) -> str:
    """The event that a name such as 'Failures 2025' speaks of, if it speaks of just one."""
    found = {meaning("event", word) for word in re.findall(r"[^\W\d_]+", title)} - {""}
    return found.pop() if len(found) == 1 else ""


def is_subtotal(text: str) -> bool:
    words = text.split()
    return text.startswith("*") or any(key(word) in TOTALS for word in (*words[:1], *words[-1:]))


def is_cancelled(status: str) -> bool:
    return bool(re.search(r"(?i)\b(can|dlfl|ncmp|cancel+ed|storn\w+|скасован\w*|отмен\w+)\b", status))


def is_status(text: str) -> bool:
    return bool(_STATUS.search(text))


def is_no_value(text: str) -> bool:
    """Whether the text is a way of leaving a cell empty, such as n/a, a dash or a spreadsheet error."""
    return key(text) in _EMPTY or (text.startswith("#") and text.endswith(("!", "?")))
