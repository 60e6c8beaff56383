// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-number.h"

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <charconv>
#include <cmath>
#include <set>

namespace ns3::mccr
{

namespace
{

/// Takes the separators out of whole groups of three digits. False if there are other groups.
bool
Ungroup(std::string& text, char decimalMark, std::string_view separators)
{
    const std::size_t first = text.find_first_of(separators);
    if (first == std::string::npos)
    {
        return true;
    }
    const std::size_t start = text[0] == '-' || text[0] == '+' ? 1 : 0;
    const std::size_t end = std::min(text.find(decimalMark), text.size());
    if (first <= start || first > start + 3 || first > end || text[start] == '0' ||
        (end - first) % 4 != 0 || text.find_first_of("eE") < end)
    {
        return false;
    }
    const char separator = text[first];
    for (std::size_t at = end; at > first; at -= 4)
    {
        if (text[at - 4] != separator)
        {
            return false;
        }
        text.erase(at - 4, 1);
    }
    return text.find_first_of(separators) == std::string::npos;
}

std::optional<double>
ReadWith(std::string text, char decimalMark, std::string_view separators)
{
    if (!Ungroup(text, decimalMark, separators))
    {
        return std::nullopt;
    }
    std::replace(text.begin(), text.end(), decimalMark, '.');
    return ParseNumber(text);
}

} // namespace

std::optional<double>
ParseNumber(std::string_view text)
{
    // from_chars knows no locale, but also no plus sign.
    const bool hasPlus = text.size() > 1 && text[0] == '+' && text[1] != '-';
    text.remove_prefix(hasPlus ? 1 : 0);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (end != text.data() + text.size())
    {
        return std::nullopt;
    }
    if (error == std::errc::result_out_of_range && text.find('-', 1) != std::string_view::npos)
    {
        return 0; // Such as 1e-400
    }
    return error == std::errc() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

Readings
ReadNumber(const std::string& cell)
{
    std::string text = cell;
    if (std::any_of(text.begin(), text.end(), [](unsigned char c) { return c > 127; }))
    {
        for (const auto& [typeset, plain] : {std::pair("\u2212", "-"),
                                             {"\u2013", "-"},
                                             {"\u00a0", " "},
                                             {"\u202f", " "},
                                             {"\u2019", "'"}})
        {
            boost::replace_all(text, typeset, plain);
        }
    }
    return {ReadWith(text, '.', ", '"), ReadWith(text, ',', ". '")};
}

bool
MeansNothing(const std::string& cell)
{
    static const std::set<std::string> words{"",
                                             "-",
                                             "--",
                                             "–",
                                             "—",
                                             "?",
                                             "na",
                                             "n/a",
                                             "n.a.",
                                             "#n/a",
                                             "nan",
                                             "none",
                                             "null",
                                             "inf",
                                             "-inf"};
    return cell.size() <= 4 && words.count(boost::to_lower_copy(cell, std::locale::classic())) != 0;
}

} // namespace ns3::mccr
