// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-json-text.h"

#include "../../problem/mccr-text.h"

#include "ns3/mccr-error.h"

#include <nlohmann/json.hpp>

namespace ns3::mccr
{

namespace
{

using Json = nlohmann::json;

constexpr int MAX_DEPTH = 32;

} // namespace

Json
ParseJson(const TextFile& file)
{
    RequireSmallDocument(file, "JSON");
    // The parser itself does not recurse, but its values take memory for every level.
    int depth = 0;
    bool inString = false;
    for (std::size_t i = 0; i < file.text.size(); ++i)
    {
        const char c = file.text[i];
        i += inString && c == '\\' ? 1 : 0;
        inString ^= c == '"';
        depth += inString ? 0 : (c == '[' || c == '{') - (c == ']' || c == '}');
        if (depth > MAX_DEPTH)
        {
            throw Error(Join(file.name, ": the JSON is nested deeper than ", MAX_DEPTH, " levels"));
        }
    }
    try
    {
        return Json::parse(file.text, nullptr, true, true);
    }
    catch (const Json::exception& error)
    {
        throw Error(Join(file.name, ": ", Explain(error)));
    }
}

std::string
Explain(const std::exception& error)
{
    // The parser has its line and its cause only in its message.
    const std::string_view said = error.what();
    const std::size_t from = said.find("line ");
    const std::string place = from == std::string_view::npos
                                  ? ""
                                  : Join(said.substr(from, said.find(':', from) - from), ": ");
    for (const auto& [sign, cause] :
         {std::pair("number overflow", "a number is too large"),
          {"expected end of input",
           "more follows the end of the JSON; a file must hold one list or object"},
          {"unexpected end of input", "the JSON ends too early; is the file cut short?"},
          {"missing closing quote", "the JSON ends within a string; is the file cut short?"},
          {"invalid string", "a string has a line break, a tab or a backslash that is not escaped"},
          {"invalid number", "a number is malformed"},
          {"invalid literal",
           "this is not JSON, which has double quotes around text and no NaN or Infinity"},
          {"unexpected '", "the JSON has a comma or a bracket too many or too few"}})
    {
        if (said.find(Join(" ", sign)) != std::string_view::npos)
        {
            return place + cause;
        }
    }
    return place + "the JSON is malformed; is a comma or a colon missing?";
}

} // namespace ns3::mccr
