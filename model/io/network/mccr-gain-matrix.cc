// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-gain-matrix.h"

#include "../../problem/mccr-decibels.h"
#include "../table/mccr-records.h"
#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"
#include "mccr-formats.h"
#include "mccr-gain-unit.h"
#include "mccr-matrix-cell.h"
#include "mccr-sample-choice.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cmath>

namespace ns3::mccr
{

namespace
{

/// The labels must show within this many rows.
constexpr int LEADING_ROWS = 5;
/// Bare positive numbers are losses only if, on average, they are at most this, in dB.
constexpr double MOST_USUAL_LOSS = 260;

/// The first row of a matrix, and where the others follow.
struct Head
{
    std::string corner;
    std::vector<std::string> labels;
    Records rows;
    std::string above{}; //!< Titles and comments
};

/// 0 if the cell has none.
double
GetNumber(const std::string& cell)
{
    return ReadMatrixCell(cell).value_or(MatrixCell{0, std::nullopt}).number;
}

bool
IsLinearGain(double number)
{
    return number > 0 && number <= FromDb(-LEAST_PATH_LOSS);
}

/// In dB either way round, or as a linear gain.
bool
IsOfPathSize(double number)
{
    return std::abs(number) >= LEAST_PATH_LOSS || IsLinearGain(number);
}

bool
NextRow(Records& records)
{
    while (records.Next() && records.isComment)
    {
    }
    return !records.cells.empty();
}

/// Whether the rows below have the columns' labels, or else a telling corner and a path's values.
bool
IsMatrix(const Head& head)
{
    const std::set labels(head.labels.begin(), head.labels.end());
    std::set<std::string> rows;
    std::size_t shared = 0;
    bool areLarge = true;
    for (Records records = head.rows; NextRow(records);)
    {
        if (!rows.insert(records.cells[0]).second)
        {
            break;
        }
        shared += labels.count(records.cells[0]);
        areLarge = areLarge && records.width == head.labels.size() + 1 &&
                   std::all_of(records.cells.begin() + 1, records.cells.end(), [](auto& cell) {
                       return MeansNothing(cell) || IsOfPathSize(GetNumber(cell));
                   });
    }
    const bool hasCorner =
        head.corner.empty() || head.corner.find_first_of("/\\") != std::string::npos;
    return (shared >= 2 && 2 * shared >= std::min(labels.size(), rows.size())) ||
           (hasCorner && areLarge && !rows.empty());
}

/// R puts an X before a column's label that starts with a digit.
void
DropRsPrefix(Head& head)
{
    Records first = head.rows;
    auto hasPrefix = [](auto& label) {
        return label.size() > 1 && label[0] == 'X' && ParseNumber(label.substr(1));
    };
    if (NextRow(first) && ParseNumber(first.cells[0]) &&
        std::all_of(head.labels.begin(), head.labels.end(), hasPrefix))
    {
        std::for_each(head.labels.begin(), head.labels.end(), [](auto& label) {
            label.erase(0, 1);
        });
    }
}

std::optional<Head>
FindHead(const TextFile& file)
{
    for (char delimiter : DELIMITERS)
    {
        Records records(file, delimiter, true);
        std::string above;
        for (int row = 0; row < LEADING_ROWS && records.Next(); row += records.isComment ? 0 : 1)
        {
            const std::size_t aboveSize = above.size();
            above += boost::join(records.cells, " ") + " ";
            if (records.isComment || records.cells.size() < 2)
            {
                continue;
            }
            if (MatchHeader(GetGainSchema(), records.cells).isComplete)
            {
                return std::nullopt;
            }
            // Between blanks an empty corner cannot show, and R leaves it out.
            Records below = records;
            const bool lacksCorner =
                NextRow(below) && below.width == records.width + 1 && !records.cells[0].empty();
            Head head{lacksCorner ? "" : records.cells[0],
                      {records.cells.begin() + (lacksCorner ? 0 : 1), records.cells.end()},
                      records};
            DropRsPrefix(head);
            const bool isTriple =
                records.cells.size() == 3 && !lacksCorner && !head.corner.empty() &&
                (GetNumber(records.cells[2]) < 0 || IsLinearGain(GetNumber(records.cells[2])));
            if (!isTriple && std::count(head.labels.begin(), head.labels.end(), "") == 0 &&
                IsMatrix(head))
            {
                head.above = above.substr(0, aboveSize);
                return head;
            }
        }
    }
    return std::nullopt;
}

/// Calls visit(row's label, column's label, cell, locate) for each number off the diagonal.
template <typename Visit>
void
ForEachCell(const TextFile& file, const Head& head, Visit visit)
{
    std::set<std::string> rows;
    for (Records records = head.rows; NextRow(records);)
    {
        const Locate locate = [&] { return Join(file.name, ":", records.line); };
        const auto& cells = records.cells;
        if (records.hasBadQuote || cells[0].empty() || IsSpreadsheetError(cells[0]) ||
            !rows.insert(cells[0]).second)
        {
            throw Error(locate() + ": the row's label " + Quote(cells[0]) +
                        " is missing, malformed or repeated");
        }
        // Of a short row, only one up to the diagonal shows which cells are left out.
        const std::size_t own =
            std::find(head.labels.begin(), head.labels.end(), cells[0]) - head.labels.begin();
        const bool isTriangle =
            own < head.labels.size() && (records.width == own + 1 || records.width == own + 2);
        if (cells.size() > head.labels.size() + 1 ||
            (records.width <= head.labels.size() && !isTriangle))
        {
            throw Error(Join(locate(),
                             ": the row has ",
                             records.width - 1,
                             " values, and the matrix has ",
                             head.labels.size(),
                             " columns"));
        }
        for (std::size_t i = 1; i < cells.size(); ++i)
        {
            const auto value = ReadMatrixCell(cells[i]);
            if (i - 1 == own || (!value && MeansNothing(cells[i])))
            {
                continue;
            }
            if (!value)
            {
                throw Error(Join(locate(),
                                 ": the value for ",
                                 Quote(head.labels[i - 1]),
                                 " is ",
                                 Quote(cells[i]),
                                 ", which is not a finite number"));
            }
            visit(cells[0], head.labels[i - 1], *value, locate);
        }
    }
}

/// Such as "rx\tx", "to - from", or pandas' "dst".
bool
HasReceiversInRows(const std::string& corner)
{
    const auto& receiver = GetGainSchema().fields[1];
    const std::string first = corner.substr(0, corner.find_first_of("/\\-|"));
    return Simplify(first) != "mac" &&
           (Recognise(receiver, first) || Recognise(receiver, first.substr(0, first.find(' '))));
}

/// Throws Error on a label that is no node, and notes those that are on one side only.
void
WeighLabels(const TextFile& file, const Head& head, std::vector<std::string>& notes)
{
    const std::set columns(head.labels.begin(), head.labels.end());
    if (columns.size() < head.labels.size())
    {
        throw Error(
            Join(file.name, ":", head.rows.line, ": two columns of the matrix have one label"));
    }
    std::set<std::string> rows;
    for (Records records = head.rows; NextRow(records);)
    {
        rows.insert(records.cells[0]);
    }
    std::set<std::string> all = rows;
    all.insert(columns.begin(), columns.end());
    Tally oneSided;
    for (const auto& label : all)
    {
        if (IsSummaryLabel(label) || label == "All" || IsSpreadsheetError(label))
        {
            throw Error(Join(
                file.name,
                ": the label ",
                Quote(label),
                " looks like a spreadsheet's summary or error; remove it, or rename the node"));
        }
        if (rows.count(label) + columns.count(label) == 1 &&
            all.size() < rows.size() + columns.size())
        {
            oneSided.Add(Quote(label));
        }
    }
    oneSided.Note(notes,
                  file.name,
                  " a row without a column, or the reverse, and a node of its own");
}

/// What the numbers of a matrix are.
struct Meaning
{
    PathValue kind;
    std::optional<Unit> unit;
};

/// What the corner or a title says, as in "rss (W)". Bare numbers are gains.
Meaning
ReadMeaning(const Head& head)
{
    const std::string words = Simplify(head.corner + head.above);
    auto has = [&](const char* word) { return words.find(word) != std::string::npos; };
    Meaning meaning{PathValue::GAIN, std::nullopt};
    if (boost::icontains(head.corner, "loss") || boost::icontains(head.corner, "atten") ||
        (has("path") && has("loss")))
    {
        meaning.kind = PathValue::LOSS;
    }
    else if (!has("gain") && (has("rss") || has("rxpower") || has("receivedpower")))
    {
        meaning.kind = PathValue::RECEIVED_POWER;
    }
    std::vector<std::string> parts;
    boost::split(parts, head.corner + " " + head.above, boost::is_any_of(" _,()[]"));
    for (std::size_t i = 0; i < parts.size() && !meaning.unit; ++i)
    {
        // In "measured at 1 mW", the unit is not that of the cells.
        const auto unit = FindUnit(Quantity::THRESHOLD, parts[i]);
        if (!unit || (i > 0 && ParseNumber(parts[i - 1])))
        {
            continue;
        }
        if (unit->isPower && meaning.kind == PathValue::GAIN && !has("gain"))
        {
            meaning.kind = PathValue::RECEIVED_POWER;
        }
        if (!unit->isLinear || unit->isPower == (meaning.kind == PathValue::RECEIVED_POWER))
        {
            meaning.unit = unit;
        }
    }
    return meaning;
}

/// Holds what the head says against the numbers. Throws Error if they leave the meaning open.
Meaning
FindMeaning(const TextFile& file, const Head& head, std::vector<std::string>& notes)
{
    Meaning meaning = ReadMeaning(head);
    UnitCheck check;
    double sum = 0;
    double count = 0;
    ForEachCell(file, head, [&](auto&, auto&, const MatrixCell& cell, auto&) {
        if (std::isfinite(cell.number) && cell.number != 0 && !cell.unit.value_or(Unit()).isLinear)
        {
            check.Add(cell.number);
            sum += cell.number;
            count += 1;
        }
    });
    if (meaning.unit.value_or(Unit()).isLinear && !check.HasNegative())
    {
        return meaning;
    }
    const bool saysDecibels = meaning.unit && !meaning.unit->isLinear;
    const Unit shown = check.Choose(meaning.kind, saysDecibels, file.name + ": the matrix", notes);
    meaning.unit = saysDecibels ? meaning.unit : shown;
    if (shown.isLinear)
    {
        return meaning;
    }
    const double mean = sum / std::max(count, 1.0);
    if (mean <= 0)
    {
        meaning.kind =
            boost::icontains(head.corner, "gain") ? PathValue::GAIN : PathValue::RECEIVED_POWER;
        return meaning;
    }
    const auto others = {"pdr", "prr", "%", "dist", "(m)", "snr", "lqi", "rssi", "gain"};
    const bool namesOther = std::any_of(others.begin(), others.end(), [&](auto* word) {
        return boost::icontains(head.above + head.corner, word);
    });
    if (meaning.kind != PathValue::LOSS &&
        (mean < LEAST_PATH_LOSS || mean > MOST_USUAL_LOSS || namesOther))
    {
        throw Error(Join(file.name,
                         ": the matrix has values around ",
                         mean,
                         ", which look like no gains or losses in dB; if they are losses, write "
                         "loss_db or loss_linear in its corner"));
    }
    return {PathValue::LOSS, Unit()};
}

std::string
Describe(const Meaning& meaning, double rssiPowerDbm)
{
    const bool isLinear = meaning.unit->isLinear;
    if (meaning.kind == PathValue::LOSS)
    {
        return isLinear ? "linear path losses" : "path losses in dB";
    }
    if (meaning.kind == PathValue::RECEIVED_POWER && (isLinear || rssiPowerDbm != 0))
    {
        return Join("RSSI, taken as measured at ", rssiPowerDbm, " dBm");
    }
    return isLinear ? "linear gains" : "gains in dB";
}

/// Throws Error if the diagonal has the gains of paths, as a matrix of links does and none of
/// nodes.
void
DoubtDiagonal(const TextFile& file, const Head& head, std::vector<std::string>& notes)
{
    std::map<std::string, std::size_t> columns;
    for (const auto& label : head.labels)
    {
        columns.emplace(label, columns.size() + 1);
    }
    std::set<double> diagonal;
    for (Records records = head.rows; NextRow(records);)
    {
        const auto own = columns.find(records.cells[0]);
        const bool isFilled = own != columns.end() && own->second < records.cells.size();
        const double number = isFilled ? GetNumber(records.cells[own->second]) : 0;
        if (!IsOfPathSize(number) || std::isinf(number))
        {
            return;
        }
        diagonal.insert(number);
    }
    const std::string advice = "; if each row is a link, give the file to --linkGains";
    // One value all along it may only fill the cells, but equally long links have that too.
    if (diagonal.size() > 1)
    {
        throw Error(file.name + ": its diagonal has gains, which no node has to itself" + advice +
                    ", and if a node, empty the diagonal");
    }
    notes.push_back(file.name + ": its diagonal is not used, as each row is taken for a node" +
                    advice);
}

/// The first row and column of a symmetric matrix without labels agree too.
bool
HasSureLabels(const Head& head)
{
    bool areWhole = true;
    bool areSerial = true;
    for (std::size_t i = 0; i < head.labels.size(); ++i)
    {
        areWhole &= head.labels[i].find_first_not_of("0123456789") == std::string::npos;
        areSerial &= i == 0 || GetNumber(head.labels[i]) == GetNumber(head.labels[i - 1]) + 1;
    }
    return areWhole && (areSerial || head.corner.empty());
}

/// Throws Error if the file is a square of numbers alone, which a table of gains is not.
void
RefuseBareMatrix(const TextFile& file)
{
    for (char delimiter : DELIMITERS)
    {
        std::size_t rows = 0;
        std::size_t size = 0;
        bool areTriples = true;
        Records records(file, delimiter);
        for (; NextRow(records) && (rows == 0 || rows < size); ++rows)
        {
            const auto& cells = records.cells;
            size = rows == 0 ? records.width : size;
            if (records.width != size || !std::all_of(cells.begin(), cells.end(), [](auto& cell) {
                    return MeansNothing(cell) || ReadMatrixCell(cell);
                }))
            {
                break;
            }
            areTriples =
                areTriples && cells.size() == 3 &&
                (cells[0] + cells[1]).find_first_not_of("0123456789") == std::string::npos &&
                GetNumber(cells[2]) < 1;
        }
        if (records.cells.empty() && size > 1 && rows == size && !areTriples)
        {
            throw Error(
                Join(file.name,
                     ": this is a matrix of ",
                     size,
                     " by ",
                     size,
                     " without labels; if each row is a link, give it to --linkGains, and if a "
                     "node, put the nodes' names above the columns and before the rows"));
        }
    }
}

} // namespace

bool
ReadGainMatrix(const TextFile& file,
               const NetworkFiles& options,
               GainSamples& samples,
               std::vector<std::string>& notes)
{
    const auto head = FindHead(file);
    if (!head || !HasSureLabels(*head))
    {
        RefuseBareMatrix(file);
    }
    if (!head)
    {
        return false;
    }
    RequireNoChoice(options, file.name, false, false);
    WeighLabels(file, *head, notes);
    const Meaning meaning = FindMeaning(file, *head, notes);
    DoubtDiagonal(file, *head, notes);
    const bool isTransposed = HasReceiversInRows(head->corner);
    std::size_t zeros = 0;
    ForEachCell(file, *head, [&](auto& row, auto& column, const MatrixCell& cell, auto& locate) {
        const std::string& sender = isTransposed ? column : row;
        const std::string& receiver = isTransposed ? row : column;
        const Unit unit = cell.unit.value_or(*meaning.unit);
        if (std::isinf(cell.number))
        {
            samples.Add(sender, receiver, -INFINITY, locate);
        }
        else if (cell.number != 0)
        {
            const double db = unit.Convert(cell.number);
            const double sent =
                meaning.kind == PathValue::RECEIVED_POWER ? options.rssiPowerDbm : 0;
            samples.Add(sender,
                        receiver,
                        meaning.kind == PathValue::LOSS ? -db : db - sent,
                        locate);
        }
        else if (unit.isLinear)
        {
            samples.AddBlank(sender, receiver, locate);
        }
        else
        {
            ++zeros;
        }
    });
    notes.push_back(Join(file.name,
                         ": a matrix of ",
                         Describe(meaning, options.rssiPowerDbm),
                         ", with a row for each ",
                         isTransposed
                             ? "receiver"
                             : "sender; if the rows are receivers, write rx\\tx in its corner"));
    NoteCount(notes, file.name, zeros, "cells with 0 are taken as not measured");
    return true;
}

} // namespace ns3::mccr
