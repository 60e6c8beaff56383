// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-json-table.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-json-text.h"
#include "mccr-records.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string/replace.hpp>
#include <nlohmann/json.hpp>
#include <set>

namespace ns3::mccr
{

namespace
{

using Json = nlohmann::json;

constexpr std::size_t MAX_KEYS = 200;

const Json&
FindList(const Json& document, const std::string& name)
{
    if (document.is_array())
    {
        return document;
    }
    if (document.contains("nodes") && document["nodes"].is_array())
    {
        return document["nodes"];
    }
    auto isList = [](const Json& value) { return value.is_array(); };
    if (std::count_if(document.begin(), document.end(), isList) != 1)
    {
        throw Error(name + ": the JSON must be a list of objects, or an object with one such list");
    }
    return *std::find_if(document.begin(), document.end(), isList);
}

std::string
ToCell(const Json& value)
{
    std::string text =
        value.is_string() ? value.get<std::string>() : (value.is_null() ? "" : value.dump());
    // An exponent keeps 1.234 from being read as a thousand and more.
    text += value.is_number_float() && text.find('e') == std::string::npos &&
                    text.size() - text.find('.') == 4
                ? "e0"
                : "";
    std::replace(text.begin(), text.end(), '\n', ' ');
    return '"' + boost::replace_all_copy(text, "\"", "\"\"") + '"';
}

} // namespace

bool
LooksLikeJson(const TextFile& file)
{
    auto text = Trim(file.text);
    while (text.substr(0, 2) == "//")
    {
        text = Trim(text.substr(std::min(text.find('\n'), text.size())));
    }
    const auto second = Trim(text.substr(std::min<std::size_t>(1, text.size()), 1000));
    return !second.empty() &&
           ((text[0] == '{' && (second[0] == '"' || second[0] == '}')) ||
            (text[0] == '[' && (second[0] == '{' || second[0] == '[' || second[0] == ']')));
}

TextFile
JsonToTable(const TextFile& file)
{
    const Json document = ParseJson(file);
    const Json& list = FindList(document, file.name);
    std::set<std::string> keys;
    for (std::size_t i = 0; i < list.size(); ++i)
    {
        if (!list[i].is_object() || list[i].empty())
        {
            throw Error(
                Join(file.name, ": entry ", i + 1, ": it must be an object with named values"));
        }
        for (const auto& item : list[i].items())
        {
            keys.insert(item.key());
        }
    }
    if (keys.size() > MAX_KEYS || keys.size() * list.size() > MAX_FILE_BYTES / 4)
    {
        throw Error(
            Join(file.name, ": its entries have too many different keys (", keys.size(), ")"));
    }
    // The empty first heading takes the entries' numbers, which name nodes that have no name.
    std::string text = "\"\"";
    for (const auto& key : keys)
    {
        text += '\t' + ToCell(key);
    }
    for (std::size_t i = 0; i < list.size(); ++i)
    {
        text += '\n' + std::to_string(i + 1);
        for (const auto& key : keys)
        {
            text += '\t' + ToCell(list[i].value(key, Json()));
        }
    }
    return {file.name, std::move(text)};
}

} // namespace ns3::mccr
