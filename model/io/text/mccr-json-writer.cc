// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-json-writer.h"

#include "../../problem/mccr-text.h"

#include <boost/algorithm/string/replace.hpp>
#include <nlohmann/json.hpp>
#include <utility>

namespace ns3::mccr
{

JsonWriter::JsonWriter(std::ostream& out)
    : m_out(out)
{
}

JsonWriter&
JsonWriter::Key(const char* key)
{
    Separate(m_depth == 1);
    m_out << '"' << key << "\": ";
    m_hasKey = true;
    return *this;
}

JsonWriter&
JsonWriter::Name(const std::string& name)
{
    Write(name);
    m_out << ": ";
    m_hasKey = true;
    return *this;
}

void
JsonWriter::Write(double number)
{
    Separate(false);
    // Whole numbers stay integers for readers that tell the two apart.
    if (number == std::floor(number) && std::abs(number) < 1e15)
    {
        m_out << std::to_string(static_cast<int64_t>(number));
        return;
    }
    m_out << (std::isfinite(number) ? FormatExactly(number) : "null");
}

void
JsonWriter::Write(const std::string& text)
{
    Separate(false);
    const auto quoted =
        nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    m_out << boost::replace_all_copy(quoted, "<", "\\u003c");
}

void
JsonWriter::WriteBool(bool value)
{
    Separate(false);
    m_out << (value ? "true" : "false");
}

void
JsonWriter::WriteNull()
{
    Separate(false);
    m_out << "null";
}

void
JsonWriter::Separate(bool ownLine)
{
    if (std::exchange(m_hasKey, false))
    {
        return;
    }
    const bool isFirst = std::exchange(m_isFirst, false);
    m_out << (isFirst ? "" : ",");
    if (ownLine)
    {
        m_out << (m_depth == 1 ? "\n  " : "\n    ");
    }
    else if (!isFirst)
    {
        m_out << ' ';
    }
}

void
JsonWriter::Open(char bracket)
{
    Separate(m_depth == 2 && bracket == '{');
    m_out << bracket;
    ++m_depth;
    m_isFirst = true;
}

void
JsonWriter::Close(char bracket)
{
    m_isFirst = false;
    --m_depth;
    m_out << (m_depth == 0 ? "\n" : "") << bracket << (m_depth == 0 ? "\n" : "");
}

} // namespace ns3::mccr
