// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-table.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"
#include "../text/mccr-xml.h"
#include "mccr-dressed-number.h"
#include "mccr-json-table.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <cmath>
#include <map>

namespace ns3::mccr
{

namespace
{

/// The header, or the layout, must show within this many rows that are not comments.
constexpr int LEADING_ROWS = 30;

std::size_t
CountNumbers(const std::vector<std::string>& cells)
{
    return std::count_if(cells.begin(), cells.end(), [](auto& cell) {
        return ReadNumber(cell).IsNumber();
    });
}

/// The line that Markdown has below a header.
bool
IsRule(const std::vector<std::string>& cells)
{
    return cells.back().find("--") != std::string::npos &&
           std::all_of(cells.begin(), cells.end(), [](auto& cell) {
               return cell.find_first_not_of("-:") == std::string::npos;
           });
}

/// Calls visit for the first rows under each delimiter, comments included.
template <typename Visit>
void
ForEachLeadingRow(const TextFile& file, Visit visit, bool hasNumberedNames = false)
{
    for (char delimiter : DELIMITERS)
    {
        Records records(file, delimiter, hasNumberedNames);
        for (int rows = 0; rows < LEADING_ROWS && records.Next(); rows += records.isComment ? 0 : 1)
        {
            visit(records, delimiter);
        }
    }
}

std::string
DescribeColumns(const Schema& schema)
{
    std::vector<std::string> choices;
    choices.reserve(schema.required.size());
    for (const auto& keys : schema.required)
    {
        choices.push_back(boost::join(keys, ", "));
    }
    return boost::join(choices, "; or ");
}

} // namespace

Table::Table(TextFile file,
             const Schema& schema,
             std::vector<std::string>& notes,
             const ChooseColumns& choose)
    : m_isJson(LooksLikeJson(file)),
      m_file(m_isJson ? JsonToTable(file) : std::move(file)),
      m_schema(schema),
      m_records(m_file, m_delimiter)
{
    if (LooksLikeXml(m_file))
    {
        throw Error(m_file.name +
                    ": this is XML, and no table; KML and GPX can give only positions and links");
    }
    if (!FindHeader())
    {
        FindLayout();
    }
    TakeRowOfUnits();
    WeighComments(notes);
    SkipTitle(m_firstLine, notes);
    if (!m_header.fault.empty())
    {
        throw Error(
            Join(m_file.name, m_isJson ? "" : Join(":", m_firstLine), ": ", m_header.fault));
    }
    if (const auto keys = choose && !HasHeader() ? choose(*this) : Schema::Keys(); !keys.empty())
    {
        m_header.bindings = BindInOrder(m_schema, keys);
    }
    NoteColumns(notes);
}

void
Table::NoteColumns(std::vector<std::string>& notes) const
{
    if (!HasHeader() && m_header.bindings.front().field->key != "tossim")
    {
        std::vector<std::string> keys;
        keys.reserve(m_header.bindings.size());
        for (const auto& binding : m_header.bindings)
        {
            keys.push_back(binding.field->key);
        }
        notes.push_back(m_file.name + ": no header, so the columns are read as " +
                        boost::join(keys, ", ") + "; add a header if they are others");
    }
    std::vector<std::string> ignored;
    for (const auto& heading : m_header.ignored)
    {
        if (!heading.empty())
        {
            ignored.push_back(Quote(heading));
        }
    }
    if (!ignored.empty())
    {
        notes.push_back(m_file.name + ": columns not used: " + boost::join(ignored, ", "));
    }
}

bool
Table::FindHeader()
{
    // A title or comment may mention the columns too, so a true row wins, then one that is as wide
    // as the next, then the fuller match.
    std::tuple<bool, bool, std::size_t, int64_t> best{false, false, 0, 0};
    ForEachLeadingRow(m_file, [&](const Records& records, char delimiter) {
        auto match = MatchHeader(m_schema, records.cells);
        if (!match.isComplete)
        {
            return;
        }
        Records below = records;
        while (below.Next() && below.isComment && !below.isNumbered)
        {
        }
        const std::tuple score(!records.isComment,
                               below.cells.size() <= match.width && below.width >= match.width,
                               match.bindings.size(),
                               -static_cast<int64_t>(match.ignored.size()));
        if (score <= best || (records.isComment && below.cells.size() != match.width))
        {
            return;
        }
        best = score;
        m_header = std::move(match);
        m_headings = records.cells;
        m_delimiter = delimiter;
        m_firstLine = records.line;
    });
    return HasHeader();
}

void
Table::TakeRowOfUnits()
{
    Records row = FromTheTop();
    while (HasHeader() && row.Next() && !IsData(row))
    {
    }
    auto headings = m_header.headings;
    if (!HasHeader() || row.cells.size() > headings.size() || CountNumbers(row.cells) > 0)
    {
        return;
    }
    bool hasUnits = false;
    for (const auto& binding : m_header.bindings)
    {
        if (binding.field->quantity != Quantity::NAME && binding.cell < row.cells.size() &&
            !row.cells[binding.cell].empty())
        {
            if (!FindUnit(binding.field->quantity, row.cells[binding.cell]) || binding.hasUnit)
            {
                return;
            }
            headings[binding.cell] +=
                " (" + boost::trim_copy_if(row.cells[binding.cell], boost::is_any_of("()[]")) + ")";
            hasUnits = true;
        }
    }
    if (hasUnits)
    {
        m_header = MatchHeader(m_schema, headings);
        m_unitsLine = row.line;
    }
}

void
Table::FindLayout()
{
    std::map<std::pair<char, std::size_t>, std::size_t> votes;
    std::size_t most = 0;
    auto vote = [&](const Records& records, char delimiter) {
        const auto bindings =
            records.isComment || m_isJson ? std::nullopt : MatchLayout(m_schema, records.cells);
        if (bindings && (votes[{delimiter, bindings->size()}] += bindings->size()) > most)
        {
            most = votes[{delimiter, bindings->size()}];
            m_header.bindings = *bindings;
            m_header.width = bindings->size();
            m_delimiter = delimiter;
        }
    };
    ForEachLeadingRow(m_file, vote);
    if (most == 0)
    {
        m_hasNumberedNames = true;
        ForEachLeadingRow(m_file, vote, true);
    }
    Records records = FromTheTop();
    while (records.Next() &&
           (records.isComment || (most > 0 && (records.cells.size() != m_header.width ||
                                               !MatchLayout(m_schema, records.cells)))))
    {
    }
    if (records.cells.empty())
    {
        throw Error(m_file.name + ": the file has no rows");
    }
    if (most == 0)
    {
        throw Error(Join(m_file.name,
                         m_isJson ? "" : Join(":", records.line),
                         ": cannot tell what the columns are; name them in a header: ",
                         DescribeColumns(m_schema)));
    }
    m_firstLine = records.line;
}

Records
Table::FromTheTop() const
{
    return {m_file, m_delimiter, m_hasNumberedNames};
}

bool
Table::Fits(const Records& comment) const
{
    return comment.cells.size() <= m_header.width && comment.width >= m_header.width &&
           comment.cells != m_headings &&
           std::all_of(m_header.bindings.begin(),
                       m_header.bindings.end(),
                       [&](const Binding& binding) {
                           return binding.field->quantity == Quantity::NAME ||
                                  binding.field->isIncidental ||
                                  binding.cell >= comment.cells.size() ||
                                  comment.cells[binding.cell].empty() ||
                                  ReadNumber(comment.cells[binding.cell]).IsNumber();
                       });
}

void
Table::WeighComments(std::vector<std::string>& notes)
{
    if (m_isJson || (m_file.text.find_first_of("#%") == std::string::npos &&
                     m_file.text.find("//") == std::string::npos))
    {
        return;
    }
    // "#4" may be node 4 commented out, but hardly where no other name is a number.
    bool mayBeNames = std::any_of(m_header.bindings.begin(), m_header.bindings.end(), [](auto& b) {
        return b.cell == 0 && b.field->quantity == Quantity::NAME;
    });
    Tally numbered;
    Tally others;
    std::size_t firstNumbered = SIZE_MAX;
    for (Records records = FromTheTop(); records.Next();)
    {
        if (records.isComment && (records.line > m_firstLine || !HasHeader()) && Fits(records))
        {
            (records.isNumbered ? numbered : others)
                .Add(Join("line ",
                          records.line,
                          records.isNumbered ? " (#" + records.cells[0] + ")" : ""));
            firstNumbered = std::min(firstNumbered, records.isNumbered ? records.line : SIZE_MAX);
        }
        for (const auto& [field, cell, unit, hasUnit, doubt] : m_header.bindings)
        {
            mayBeNames &= !(field->quantity == Quantity::NAME && !field->isIncidental &&
                            cell < records.cells.size() && IsData(records) &&
                            ParseNumber(records.cells[cell]));
        }
    }
    const char* const advice = " taken for comments, though they fit the table; if they are rows, "
                               "put their names in quotes";
    numbered.Note(
        notes,
        m_file.name,
        mayBeNames
            ? " read as rows, with # in their names; if they are comments, put a blank after the #"
            : advice);
    others.Note(notes, m_file.name, advice);
    if (mayBeNames && firstNumbered != SIZE_MAX)
    {
        m_hasNumberedNames = true;
        m_firstLine = std::min(m_firstLine, firstNumbered);
    }
}

void
Table::SkipTitle(std::size_t firstLine, std::vector<std::string>& notes)
{
    m_records = FromTheTop();
    for (Records ahead = m_records; ahead.Next() && ahead.line < firstLine; m_records = ahead)
    {
        if (ahead.isComment)
        {
            continue;
        }
        // Neither a header that we failed to understand nor a damaged row may pass for a title.
        const std::size_t numbers = CountNumbers(ahead.cells);
        const bool isDamaged = numbers > 0 && 2 * numbers >= ahead.cells.size() &&
                               (ahead.cells.size() > 2 || !HasHeader());
        const bool isHeader =
            !HasHeader() && (MatchHeader(m_schema, ahead.cells).width == m_header.width ||
                             MatchHeader(m_schema, ahead.cells).bindings.size() > 2);
        if (isDamaged || isHeader)
        {
            throw Error(Join(
                m_file.name,
                ":",
                ahead.line,
                ": this is neither a whole row of the table below nor a header with the columns ",
                DescribeColumns(m_schema)));
        }
        notes.push_back(Join(m_file.name,
                             ":",
                             ahead.line,
                             ": taken for a title: ",
                             Quote(boost::join(ahead.cells, " "))));
    }
}

bool
Table::Has(std::string_view key) const
{
    return Find(key) != nullptr;
}

bool
Table::HasHeader() const
{
    return !m_headings.empty();
}

std::string
Table::GetHeading(std::string_view key) const
{
    return HasHeader() && Has(key) ? m_header.headings[Find(key)->cell] : "";
}

bool
Table::HasUnit(std::string_view key) const
{
    return Has(key) && Find(key)->hasUnit;
}

Unit
Table::GetUnit(std::string_view key) const
{
    const Binding& binding = *Find(key);
    const std::string cell = GetCell(key);
    if (cell.find_last_of("0123456789") + 1 == cell.size())
    {
        return binding.unit;
    }
    return ReadDressedNumber(*binding.field, cell, binding.unit).second;
}

void
Table::SetUnit(std::string_view key, const Unit& unit)
{
    m_header.bindings[Find(key) - m_header.bindings.data()].unit = unit;
}

void
Table::RelyOn(std::string_view key) const
{
    if (Has(key) && !Find(key)->doubt.empty())
    {
        throw Error(m_file.name + ": " + Find(key)->doubt);
    }
}

void
Table::Restart()
{
    m_records = FromTheTop();
}

bool
Table::IsData(const Records& records) const
{
    return !records.isComment && records.line >= m_firstLine && records.cells != m_headings &&
           records.line != m_unitsLine && !IsRule(records.cells);
}

bool
Table::Next()
{
    while (m_records.Next() && !IsData(m_records))
    {
    }
    if (m_records.cells.empty())
    {
        if (m_rows == 0)
        {
            throw Error(m_file.name + ": the table has no rows");
        }
        return false;
    }
    ++m_rows;
    if (m_records.hasBadQuote)
    {
        Fail("a quoted cell is not closed where the cell ends");
    }
    const bool isShort =
        std::any_of(m_header.bindings.begin(), m_header.bindings.end(), [&](auto& b) {
            return b.cell >= m_records.width && !b.field->isIncidental;
        });
    // Between blanks an empty cell cannot show, so the others would shift.
    if (isShort || m_records.cells.size() > m_header.width ||
        (m_delimiter == BLANKS && m_records.cells.size() < m_header.width))
    {
        Fail(Join("the row has ",
                  m_records.cells.size(),
                  " cells, and the table has ",
                  m_header.width,
                  " columns"));
    }
    return true;
}

bool
Table::IsFilled(std::string_view key) const
{
    const Binding* binding = Find(key);
    return binding && binding->cell < m_records.cells.size() &&
           !m_records.cells[binding->cell].empty();
}

bool
Table::HasValue(std::string_view key) const
{
    return IsFilled(key) && !MeansNothing(m_records.cells[Find(key)->cell]);
}

std::string
Table::GetCell(std::string_view key) const
{
    return IsFilled(key) ? m_records.cells[Find(key)->cell] : "";
}

const std::string&
Table::GetText(std::string_view key) const
{
    if (!IsFilled(key))
    {
        Fail(Join(key, " is missing"));
    }
    const std::string& text = m_records.cells[Find(key)->cell];
    if (text.find('\n') != std::string::npos)
    {
        Fail(Join(key, " runs over several lines; is a quote not closed?"));
    }
    if (IsSpreadsheetError(text))
    {
        Fail(Join(key,
                  " is ",
                  Quote(text),
                  ", a spreadsheet's error; mend the cell, or remove the row"));
    }
    return text;
}

double
Table::GetNumber(std::string_view key)
{
    const std::string& text = GetText(key);
    const Binding& binding = *Find(key);
    Unit unit = binding.unit;
    Readings readings = ReadNumber(text);
    if (!readings.IsNumber())
    {
        std::tie(readings, unit) = ReadDressedNumber(*binding.field, text, unit);
    }
    const double either = readings.withPoint.value_or(readings.withComma.value_or(NAN));
    if (!std::isfinite(either * unit.scale * 1000))
    {
        Fail(Join(key, " is ", Quote(text), ", which is not a finite number"));
    }
    if (unit.isLinear && either < 0)
    {
        Fail(Join(Quote(text), " is negative, which no linear power or ratio is; is it in dB?"));
    }
    bool hasPoint = readings.withPoint.has_value();
    if (readings.IsAmbiguous())
    {
        // Such as 1,234. Only counts of bits are large enough to be grouped as a habit.
        const char own = text.find(',') == std::string::npos ? '.' : ',';
        const char usual = m_delimiter == ';' ? ',' : '.';
        const char shown = GetDecimalMark();
        const bool isCount = binding.field->quantity == Quantity::BITS ||
                             binding.field->quantity == Quantity::BIT_RATE;
        const bool isDecimal =
            shown == own || (shown == '?' && (own == usual || (own == '.' && !isCount)));
        if (!isDecimal && !(isCount && shown != '?' && shown != 'b'))
        {
            Fail(Join(key,
                      " is ",
                      Quote(text),
                      ", in which '",
                      own,
                      "' could mark decimals or thousands; write it without a thousands mark, or "
                      "with another number of decimals"));
        }
        hasPoint = isDecimal == (own == '.');
    }
    return unit.Convert(hasPoint ? *readings.withPoint : *readings.withComma);
}

char
Table::GetDecimalMark()
{
    if (m_decimalMark != 0)
    {
        return m_decimalMark;
    }
    bool point = false;
    bool comma = false;
    for (Records records = FromTheTop(); records.Next();)
    {
        for (const auto& binding : m_header.bindings)
        {
            if (binding.field->quantity != Quantity::NAME && !binding.field->isIncidental &&
                binding.cell < records.cells.size() && IsData(records))
            {
                const Readings readings = ReadNumber(records.cells[binding.cell]);
                point |= readings.withPoint && !readings.withComma;
                comma |= readings.withComma && !readings.withPoint;
            }
        }
    }
    m_decimalMark = point ? (comma ? 'b' : '.') : (comma ? ',' : '?');
    return m_decimalMark;
}

const Binding*
Table::Find(std::string_view key) const
{
    const auto& bindings = m_header.bindings;
    const auto binding = std::find_if(bindings.begin(), bindings.end(), [key](auto& b) {
        return b.field->key == key;
    });
    return binding == bindings.end() ? nullptr : &*binding;
}

const std::string&
Table::GetFile() const
{
    return m_file.name;
}

std::string
Table::GetRow() const
{
    return m_isJson ? Join("entry ", m_records.line - 1) : Join("line ", m_records.line);
}

std::string
Table::GetPlace() const
{
    return m_isJson ? m_file.name + ": entry " + std::to_string(m_records.line - 1)
                    : m_file.name + ":" + std::to_string(m_records.line);
}

void
Table::Fail(const std::string& cause) const
{
    throw Error(GetPlace() + ": " + cause);
}

} // namespace ns3::mccr
