#include "io/units/parse.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "io/cells/words.hpp"

namespace depotwise::io {
namespace {

using Tokens = std::span<const std::string>;

constexpr std::string_view per_words = "/ per pro je par por al a p";
constexpr std::string_view aside_words =
    "in en de of x net netto gross brutto bruto brut neto avg average mean total approx ca est "
    "excl incl ex exkl inkl vat mwst btw ht ttc iva max maximum deg degrees "
    "forecast usual typical expected planned estimate estimated nominal optional required fixed "
    "refund refunds lcy base service charge charges utilities nebenkosten nk kalt warm";
/// "Minutes per stop" are minutes.
constexpr std::string_view row_words =
    "stop stopp visit drop delivery order customer kunde klant client cliente site depot "
    "warehouse standort vehicle truck van fahrzeug lkw vehicule voertuig vehiculo camion route "
    "tour trip lieferung livraison levering entrega arret parada";

/// Beside a unit, these change its size in ways that we do not follow.
constexpr std::string_view scaling_words =
    "half semi bi tri twice hundred hundreds cent cents pence lakh lakhs crore bn billion";
/// A name means the same without these.
constexpr std::string_view filler_words =
    "net netto neto gross brutto bruto brut ht ttc excl incl ex vat mwst btw iva total totale "
    "gesamt avg "
    "average mean estimated expected planned forecast calendar";

bool is_year(std::string_view word) {
    if (word.size() > 2 && word.starts_with("fy")) return is_digit(word[2]);
    return word.size() == 4 && word.starts_with("20");
}

/// As in "10 years", "100 kg" and "bi-monthly".
bool scales_unit(std::string_view word) {
    return (std::ranges::all_of(word, is_digit) && !is_year(word)) ||
           rank_among(word, scaling_words);
}

bool is_small_letter(char c) {
    return c >= 'a' && c <= 'z';
}

/// The length of the sign that `text` begins with, if it is one that stands for a word.
std::size_t leading_sign(std::string_view text) {
    for (const std::string_view sign : {"/", "%", "$", "€", "£", "¥", "₹"}) {
        if (text.starts_with(sign)) return sign.size();
    }
    return 0;
}

/// Words as keys, and signs. Capitals part words too, as in "AnnualRentEUR".
std::vector<std::string> tokens_of(std::string_view text) {
    std::string spaced;
    for (const char c : text) {
        if (c >= 'A' && c <= 'Z' && !spaced.empty() && is_small_letter(spaced.back()))
            spaced += ' ';
        spaced += c;
    }
    spaced = folded(spaced);
    std::vector<std::string> tokens;
    std::string word;
    const auto end_word = [&] {
        if (auto key = key_of(word); !key.empty()) tokens.push_back(std::move(key));
        word.clear();
    };
    for (std::string_view rest = spaced; !rest.empty();) {
        const std::size_t sign = leading_sign(rest);
        const char c = rest.front();
        const bool in_word = sign == 0 && (is_small_letter(c) || is_digit(c) || (c & 0x80) != 0);
        in_word ? word.push_back(c) : end_word();
        // The Dutch "p/m" is one word, like "p.m.".
        const bool joins = c == '/' && !tokens.empty() && tokens.back() == "p";
        if (sign > 0 && !joins) tokens.emplace_back(rest.substr(0, sign));
        rest.remove_prefix(std::max<std::size_t>(sign, 1));
    }
    end_word();
    return tokens;
}

std::string joined_tokens(Tokens tokens) {
    std::string key;
    for (const auto& token : tokens) key += token == "/" ? "" : token;
    return key;
}

std::optional<double> multiple_named(std::string_view key) {
    if (rank_among(key,
                   "k 000 000s 1000 1000s x1000 thousand thousands tsd tausend milliers "
                   "duizend duizenden"))
        return 1e3;
    if (rank_among(key, "mio mln million millions millionen miljoen millones")) return 1e6;
    return std::nullopt;
}

/// A unit that is written as one word.
std::optional<Unit> unit_of_word(std::string_view key) {
    if (const auto* measure = measure_named(key)) return Unit{measure};
    if (const auto* period = period_of_adjective(key)) return Unit{.per = period};
    if (const auto multiple = multiple_named(key)) return Unit{.multiple = *multiple};
    if (rank_among(key, "kmh kph kmph kmu")) return Unit{measure_named("km"), measure_named("h")};
    if (key == "milesde") return Unit{.multiple = 1e3};
    if (key == "mph") return Unit{measure_named("mi"), measure_named("h")};
    if (key.size() < 2 || !rank_among(key.substr(0, 1), "k t m")) return std::nullopt;
    const Unit money{.of = measure_named(key.substr(1)), .multiple = key[0] == 'm' ? 1e6 : 1e3};
    return money.is(Dimension::money) ? std::optional(money) : std::nullopt;
}

/// Puts together the unit that some words name, and keeps the words that name none.
class UnitParser {
public:
    Unit unit;
    std::vector<std::string> unknown;

    void read(Tokens tokens) {
        // SAP's tonne is too common a word to count among others.
        if (tokens.size() == 1 && tokens.front() == "to") return add({measure_named("t")});
        while (!tokens.empty()) {
            if (take_word(tokens, 2)) continue;
            if (unit.is(Dimension::money) && rank_among(tokens.front(), "m mn")) {
                add({.multiple = 1e6});
                tokens = tokens.subspan(1);
                continue;
            }
            const bool divides = tokens.size() > 1 && rank_among(tokens.front(), per_words);
            if (divides) {
                const bool may_be_pence = tokens.front() == "p" && unit.of == nullptr;
                tokens = tokens.subspan(1);
                take_divisor(tokens);
                if (may_be_pence && unit.is_per(Dimension::distance)) unit.unclear = true;
            } else if (!take_word(tokens, 1)) {
                if (!rank_among(tokens.front(), aside_words)) unknown.push_back(tokens.front());
                tokens = tokens.subspan(1);
            }
        }
    }

    void add(Unit part) {
        // "Rent (year)" is a rent per year, and so is "Rent (€, year)".
        if (part.is(Dimension::period)) part = {.per = part.of};
        set(unit.of, part.of);
        set(unit.per, part.per);
        unit.multiple *= part.multiple;
        unit.unclear = unit.unclear || part.unclear;
    }

private:
    void set(const Measure*& place, const Measure* measure) {
        if (measure == nullptr) return;
        if (place != nullptr && !same_currency(*place, *measure)) unit.unclear = true;
        place = measure;
    }

    /// Two tokens may spell one word, as in "p.a.", "sq ft" and "k€".
    static std::optional<Unit> word_at(Tokens tokens, std::size_t length) {
        if (tokens.size() < length || std::ranges::count(tokens.first(length), "/") > 0) return {};
        return unit_of_word(joined_tokens(tokens.first(length)));
    }

    bool take_word(Tokens& tokens, std::size_t length) {
        const auto word = word_at(tokens, length);
        if (!word) return false;
        // Without "per", the "a" of "Demand A" is no year, and "Mon" is a Monday.
        constexpr std::size_t shortest_period = 4;
        if (word->is(Dimension::period) && length == 1 && tokens.front().size() < shortest_period &&
            !rank_among(tokens.front(), "day tag dag dia mes ano yr wk"))
            return false;
        add(*word);
        tokens = tokens.subspan(length);
        return true;
    }

    void take_divisor(Tokens& tokens) {
        if (tokens.size() > 1 && rank_among(tokens.front(), "working delivery business calendar")) {
            tokens = tokens.subspan(1);
        }
        const std::size_t length = word_at(tokens, 2) ? 2 : 1;
        const auto word = word_at(tokens, length);
        if (word && *word == Unit{word->of}) {
            set(unit.per, word->of);
        } else if (!rank_among(tokens.front(), row_words)) {
            unit.unclear = true;
            unknown.push_back(tokens.front());
        }
        tokens = tokens.subspan(length);
    }
};

std::optional<Unit> unit_of_tokens(Tokens tokens) {
    UnitParser parser;
    parser.read(tokens);
    if (!parser.unknown.empty() || parser.unit.empty()) return std::nullopt;
    return parser.unit;
}

/// "Cost per vehicle per year" keeps "per vehicle" in its name, and "Demand max kg" keeps "max".
bool may_begin_unit(Tokens tokens) {
    if (tokens[0] == "to") return false;
    if (tokens.size() > 1 && rank_among(tokens[0], per_words))
        return !rank_among(tokens[1], row_words);
    return !rank_among(tokens[0], aside_words) || rank_among(tokens[0], "in en x");
}

/// A unit that opens a header, as in "Minutes per stop" or "Cases shipped". There, "Min" is a
/// minimum, and "Unit" and "Item" are no counts.
const Measure* leading_measure(const std::vector<std::string>& words) {
    constexpr std::size_t shortest_word = 4;
    if (words.size() < 2 || (words[0].size() < shortest_word && words[0] != "kg")) return nullptr;
    const Measure* measure = rank_among(words[0], "unit item") ? nullptr : measure_named(words[0]);
    return measure != nullptr && !noun_for(*measure).empty() ? measure : nullptr;
}

/// Takes the unit out of words such as "annual rent in EUR", and names the heading by the rest.
void find_name(Heading& heading, UnitParser& parser) {
    auto words = heading.words;
    for (std::size_t start = 1; start < words.size(); ++start) {
        const auto tail = Tokens(words).subspan(start);
        const auto unit = may_begin_unit(tail) ? unit_of_tokens(tail) : std::nullopt;
        if (!unit) continue;
        parser.add(*unit);
        words.resize(start);
        if (scales_unit(words.back())) parser.unit.unclear = true;
    }
    if (const Measure* leading = leading_measure(words)) {
        if (parser.unit.of == nullptr) parser.add({leading});
        if (parser.unit.of == leading) words[0] = noun_for(*leading);
    }
    // "Rent 2025" may well be for the whole year, but "Monthly rent 2025" says what it is for.
    if (parser.unit.per != nullptr || std::ranges::any_of(words, period_of_adjective))
        std::erase_if(words, is_year);
    for (std::string_view word : words) {
        const Unit alone = unit_of_word(word).value_or(Unit{});
        const bool qualifies =
            words.size() > 1 && (alone.is_per(Dimension::period) || alone.is(Dimension::money) ||
                                 alone.is(Dimension::share));
        // A header such as "Pallets" is both a name and a unit.
        if (qualifies || (words.size() == 1 && word.size() > 1 && parser.unit.of == nullptr &&
                          !alone.is(Dimension::period))) {
            parser.add(alone);
        }
        if (qualifies || word == "/") continue;
        if (alone.empty()) parser.add({.per = strip_period(word)});
        heading.name += word;
        if (!rank_among(word, filler_words)) heading.core += word;
    }
}

}  // namespace

std::optional<Unit> parse_unit(std::string_view text) {
    if (const auto* named = measure_named(text);
        named != nullptr && named->dimension != Dimension::period) {
        return Unit{named};
    }
    return unit_of_tokens(tokens_of(text));
}

Heading parse_heading(std::string_view text) {
    std::array<std::string, 2> parts;
    int depth = 0;
    for (const char c : text) {
        if (c == '(' || c == '[' || c == '{') ++depth;
        parts[depth > 0 ? 1 : 0] += c;
        if (depth > 0 && (c == ')' || c == ']' || c == '}')) --depth, parts[0] += ' ';
    }
    Heading heading{.words = tokens_of(parts[0])};
    UnitParser parser;
    parser.read(tokens_of(parts[1]));
    find_name(heading, parser);
    heading.unit = parser.unit;
    for (const auto& word : parser.unknown) {
        if (scales_unit(word) && !heading.unit.empty()) heading.unit.unclear = true;
        if (!is_year(word)) heading.remark += (heading.remark.empty() ? "" : " ") + word;
    }
    return heading;
}

Unit unit_within(std::string_view text) {
    constexpr std::size_t longest_title = 200;
    if (text.empty() || text.size() > longest_title) return {};
    const auto alone = parse_unit(text);
    return alone ? *alone : parse_heading(text).unit;
}

std::optional<WrittenAmount> split_amount(std::string_view text) {
    constexpr std::size_t longest_amount = 100;
    if (text.size() > longest_amount) return std::nullopt;
    const auto plain = folded(text);
    auto begin = plain.find_first_of("0123456789");
    if (begin == std::string::npos) return std::nullopt;
    auto end = std::min(plain.find_first_not_of("0123456789.,' ", begin), plain.size());
    while (!is_digit(plain[end - 1])) --end;
    const bool after_word = begin > 1 && is_small_letter(plain[begin - 2]);
    if (begin > 0 && !after_word && (plain[begin - 1] == '.' || plain[begin - 1] == ',')) --begin;
    auto before = plain.substr(0, begin);
    auto after = plain.substr(end);
    // "1.200,- €" is a round sum.
    if (after.starts_with(",-") || after.starts_with(".-")) after.erase(0, 2);
    for (const std::string_view spread : {"±", "+/-", "+-"}) {
        if (before.starts_with(spread)) before.erase(0, spread.size());
    }
    // A bound, a range or a sum is not an amount.
    if (after.starts_with('-') && after.find_first_of("0123456789") != std::string::npos) return {};
    if ((before + after).find_first_of("<>~?*=:") != std::string::npos ||
        after.find('+') != std::string::npos)
        return std::nullopt;
    const bool negative = (before + after).find('-') != std::string::npos ||
                          (before.starts_with('(') && after.ends_with(')'));
    const auto unit = unit_of_tokens(tokens_of(before + ' ' + after));
    if (!unit) return std::nullopt;
    return WrittenAmount{(negative ? "-" : "") + plain.substr(begin, end - begin), *unit};
}

}  // namespace depotwise::io
