"""Made-up stations, in records shaped like Spansh's."""
import json
import random
import subprocess
from pathlib import Path

COMMON = ["Dock", "Autodock", "Market", "Contacts", "Flight Controller", "Station Operations", "Station Menu", "Workshop"]
SHARES = {"Refuel": 0.9, "Repair": 0.9, "Restock": 0.6, "Missions": 0.6, "Outfitting": 0.25, "Shipyard": 0.2, "Black Market": 0.25,
          "Universal Cartographics": 0.3, "Vista Genomics": 0.2, "Interstellar Factors Contact": 0.1, "Crew Lounge": 0.5, "Livery": 0.25}
ECONOMIES = ["High Tech", "Industrial", "Extraction", "Refinery", "Military", "Agriculture", "Colony", "Tourism"]


def compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def word(chance: random.Random) -> str:
    return "".join(chance.choices("abcdefghiklmnoprstuvw", k=chance.randrange(5, 12))).title()


def make_markets(chance: random.Random) -> list[str]:
    """Enough that none comes again within gzip's window."""
    wares = [(word(chance) + " " + word(chance), word(chance)) for _ in range(900)]
    markets = []
    for _ in range(200):
        goods = [{"name": name, "symbol": name.replace(" ", ""), "category": kind, "commodityId": 128049000 + n, "demand": chance.randrange(9999),
                  "supply": chance.randrange(999), "buyPrice": chance.randrange(9999), "sellPrice": chance.randrange(9999)}
                 for n, (name, kind) in enumerate(wares[:350]) if chance.random() < 0.25]
        modules = [{"name": name, "symbol": "Int_" + kind, "moduleId": 128064000 + n, "class": n % 8, "rating": "ABCDE"[n % 5], "category": "internal"}
                   for n, (name, kind) in enumerate(wares) if chance.random() < 0.4]
        markets.append(',"market":' + compact({"commodities": goods}) + (',"outfitting":' + compact({"modules": modules})) * (chance.random() < 0.25))
    return markets


def write_dump(path: Path, count: int, full: bool) -> float:
    """Five stations a system, three of them on bodies. Returns the markets' share of the bytes."""
    chance = random.Random(1)
    markets = make_markets(chance) if full else [',"market":{"commodities":[]}']
    words = [word(chance) for _ in range(5000)]
    forms = [compact({"type": chance.choice(["Outpost", "Settlement", "Coriolis Starport"]), "primaryEconomy": (economy := chance.choice(ECONOMIES)),
                      "economies": {economy: 100}, "controllingFaction": "Some Faction", "government": "Democracy",
                      **({"landingPads": {"large": chance.randrange(2), "medium": 1, "small": 2}} if chance.random() < 0.85 else {}),
                      **({"services": COMMON + [name for name, share in SHARES.items() if chance.random() < share]} if chance.random() < 0.95 else {})})[1:-1]
             for _ in range(2000)]
    body = '{"name":"A 1","type":"Planet",' + "".join(f'"{words[n]}":{chance.random():.9f},' for n in range(30 * full)) + '"stations":[%s]}'
    in_markets = in_all = 0

    def station(number: int) -> str:
        nonlocal in_markets
        market, form, luck = chance.choice(markets), chance.choice(forms), chance.random()
        in_markets += len(market)
        if luck < 0.002:
            form = form.replace('"Dock"', '"Technology Broker"' if luck < 0.00003 else '"Material Trader"')
        if luck > 0.93:
            form += f',"type":"Drake-Class Carrier","carrierName":"{chance.choice(words)}","carrierDockingAccess":"All"'
        return (f'{{"name":"{chance.choice(words)} {chance.choice(words)}","id":{3200000000 + number},"updateTime":"2026-01-02 03:04:05+00",'
                f'"distanceToArrival":{10 ** (1 + 4 * chance.random()):.6f},{form}{market}}}')

    with path.open("wb") as file, subprocess.Popen(["gzip", "-6" if full else "-1"], stdin=subprocess.PIPE, stdout=file) as gzip:
        assert gzip.stdin
        for number in range(0, count, 5):
            coords = compact({axis: round(chance.gauss(0, 200) * 32) / 32 for axis in "xyz"})
            bodies = [body % station(number + n) for n in range(3)] + [body % ""] * (5 * full)
            line = (f'{{"id64":{number + 1},"name":"{chance.choice(words)} AB-C d{number}","coords":{coords},"population":{number},"security":"Low",'
                    f'"bodies":[{",".join(bodies)}],"stations":[{station(number + 3)},{station(number + 4)}]}}')
            in_all += gzip.stdin.write((",\n\t" if number else "[\n\t").encode() + line.encode())
        gzip.stdin.write(b"\n]\n")
    return in_markets / in_all
