"""What the words of a header say, where the header as a whole is none that the schema knows."""

import re
import unicodedata
from functools import cache, lru_cache

from reachfront.tables import schema
from reachfront.tables.layout.headers import header_rank, names_of
from reachfront.tables.layout.rating_headers import names_ratings, people_per_unit
from reachfront.tables.schema.columns import COST, Column

# Ranks go on from those of `header_rank`: a word of `_WORDS` alone, then any word among others.
_RANKS_OF_A_KIND = 100
FOREIGN, MENTION = 2 * _RANKS_OF_A_KIND, 3 * _RANKS_OF_A_KIND
# Beside the schema's own. The better ones come before a `;`.
_WORDS = {
    "brand": "marka, prod, produto, značka, ürün, бренд, брендов, марка, товар, "
    "商品, ブランド, 銘柄, 品牌, 产品, 產品; "
    "kampania, kampaň, campanha, campagna; "
    "anunciante, annonceur, inserzionista, werbetreibender, kunde, cliente, klient, reklamodawca, "
    "zadavatel, reklamveren, sponsor, рекламодатель, 広告主, スポンサー",
    "channel": "kanal, stacja, stanice, emisora, emissora, emittente, rete, канал, телеканал, "
    "局, チャンネル, 频道, 頻道; "
    "телекомпания, distributor, affiliate, outlet, vehiculo, veiculo, support; "
    "medium, medio, property, vendor",
    "date": "airdate, dt, "
    "dia, tag, jour, giorno, dzien, tarih, дата, 日付, 放送日, 年月日, 日時, 日",
    "start": "airtime, tm, "
    "uhr, horario, orario, godzina, godz, čas, saat, saati, время, 時刻, 日時; "
    "inicio, debut, inizio, beginn, 開始, 時間, czas",
    "length": "duração, długość, délka, stopáž, süre, süresi, sekunden, segundos, secundagem, seg, "
    "sek, formato, хронометраж, длительность, 秒, 尺; czas",
    "cost": "koszt, cena, tarifa, precio, custo, prezzo, preço, maliyet, стоимость, цена, 料金, "
    "単価, 金額; "
    "investment, investimento, investissement, spending, charge, valor, wartość, importo, importe, "
    "montant, betrag, tutar, neto, bruto, brut, lordo, dollars, бюджет",
}
# With one of these, a header is about something else: `Product Category`, `End Time`, `Rate Card`.
_ABOUT_SOMETHING_ELSE = (
    "type typ tipo category categoria class group owner sector agency agencia agentur rep "
    "end ende fin fim final fine stop out to until bis hasta do koniec 終了 "
    "zone period range band slot window daypart franja week weekday woche wochentag semana "
    "created modified updated printed invoice due flight "
    "per cpp cpm cpt cpr tkp index factor discount descuento rabatt rabat commission tax "
    "cum cumul cumulative running kum acum acumulado 累計"
)
_OTHER_UNIT = {"cost": r"%|/ ?\d", "length": r"(?i)%|/ ?\d|(?<![a-z])(?:min|ms\b|milli|frames)"}
# These explain a header, so that its cells alone are not taken for a column.
_OF_THE_TRADE = (
    "id no nr num number code ref line order contract estimate deal status position pos priority "
    "market dma region feed genre note notes comment comments remarks currency spots count "
    "reach share universe viewers audience month year buyer isci title description promotion "
    "program programme programa show copy creative"
)
_OPENS = re.compile(r"\b(?:start|from|begin|in\b|von\b|desde|inicio|debut|od\b)|開始")
_FOR = re.compile(r"\b(?:net|liquid|без|air|actual|spot|ist\b|real|exact|emis|exib|diffus)")
_PLANNED = re.compile(r"\b(?:sched|plan|order|soll|book|prev|gepl|gebu)")
_AGAINST = re.compile(r"\b(?:gross|brut|lordo|tabela|list|prog|show|break|blo[ckq]|pod)|番組")
_OF_WHAT_AIRED = re.compile(r"\b(?:air|actual|ist\b|real|emis|exib|diffus|ausgestr|ausstrahl)")
_WORD = re.compile(r"[^\W\d_]+")
# So long a word is found in a compound such as `Nettokosten`. `Update` does not hold `date`.
_PART_OF_A_COMPOUND = 5
_FIRST_SCRIPT_WITHOUT_SPACES = "\u3000"


@lru_cache(maxsize=4_096)
def words_of(header: str) -> str:
    """In lower case, without accents, and parted by single spaces."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header[:100]).casefold().replace("ł", "l")
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(_WORD.findall("".join(letters)))


@lru_cache(maxsize=4_096)
def rank_of(header: str, column: Column) -> int | None:
    """How well `header` names `column`, if at all. The lower, the better."""
    if (rank := header_rank(header, column)) is not None:
        return rank
    words = words_of(header)
    if is_about_something_else(header) or is_known(header):
        return None
    if column.name == "rating":
        return MENTION if names_ratings(header) and not people_per_unit(header) else None
    if column.name not in _WORDS or re.search(_OTHER_UNIT.get(column.name, "%"), header[:100]):
        return None
    ranks = (
        (FOREIGN if words == name else MENTION) + rank
        for name, rank in _ranked_words(column).items()
        if _has(words, name)
    )
    return min(ranks, default=None)


def is_known(header: str) -> bool:
    return any(header_rank(header, column) is not None for column in schema.BOOKINGS.columns)


def names_a_column(header: str) -> bool:
    return any(rank_of(header, column) is not None for column in schema.BOOKINGS.columns)


def is_about_something_else(header: str) -> bool:
    return _has_any(words_of(header), _ABOUT_SOMETHING_ELSE)


def says_nothing(header: str) -> bool:
    """Then only its cells can tell what a column is."""
    explained = is_about_something_else(header) or _has_any(words_of(header), _OF_THE_TRADE)
    return not (explained or "#" in header or names_a_column(header) or people_per_unit(header))


def tier_of(rank: int) -> int:
    """The rank of the word itself, whatever stands beside it."""
    return rank % _RANKS_OF_A_KIND


def is_of_money(header: str) -> bool:
    """`Net` is a network in some exports, and a net cost in others."""
    return header_rank(header, COST) is not None


def leaning(header: str) -> int:
    """Of equal headers, the lowest is meant: what aired and not what was ordered, net not gross."""
    words = words_of(header)
    return 2 * bool(_AGAINST.search(words) or is_planned(header)) - bool(_FOR.search(words))


def is_planned(header: str) -> bool:
    return bool(_PLANNED.search(words_of(header)))


def opens_a_span(header: str) -> bool:
    return bool(_OPENS.search(words_of(header)))


def is_of_what_aired(header: str) -> bool:
    return bool(_OF_WHAT_AIRED.search(words_of(header)))


@cache
def _ranked_words(column: Column) -> dict[str, int]:
    """A foreign word ranks with the English ones of its kind: a product before its advertiser."""
    own = names_of(column)
    tiers = _WORDS[column.name].split(";")
    step = (max(own.values()) - 1) / (len(tiers) - 1 or 1)
    foreign = {name: 1 + round(n * step) for n, t in enumerate(tiers) for name in t.split(",")}
    ranked = sorted((foreign | own).items(), key=lambda each: -each[1])
    return {words_of(name): rank for name, rank in ranked}


def _has_any(words: str, names: str) -> bool:
    return any(
        name in words if name >= _FIRST_SCRIPT_WITHOUT_SPACES else f" {name} " in f" {words} "
        for name in names.split()
    )


def _has(words: str, name: str) -> bool:
    """A `Market` is no `Marke`."""
    if name >= _FIRST_SCRIPT_WITHOUT_SPACES:
        return name in words
    if len(name) < _PART_OF_A_COMPOUND:
        return f" {name} " in f" {words} "
    return f" {name}" in f" {words}".replace(" market", "") or f"{name} " in f"{words} "
