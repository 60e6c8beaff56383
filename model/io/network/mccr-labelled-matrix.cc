// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-labelled-matrix.h"

#include "../../problem/mccr-decibels.h"
#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"
#include "mccr-formats.h"
#include "mccr-gain-unit.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <cmath>

namespace ns3::mccr
{

namespace
{

/// The labels must show within this many rows.
constexpr int LABEL_ROWS = 5;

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
IsMatrix(const MatrixHead& head)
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
DropRsPrefix(MatrixHead& head)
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

std::optional<MatrixHead>
FindHead(const TextFile& file)
{
    for (char delimiter : DELIMITERS)
    {
        Records records(file, delimiter, true);
        std::string above;
        for (int row = 0; row < LABEL_ROWS && records.Next(); row += records.isComment ? 0 : 1)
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
            MatrixHead head{lacksCorner ? "" : records.cells[0],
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

/// The first row and column of a symmetric matrix without labels agree too.
bool
HasSureLabels(const MatrixHead& head)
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
        for (; NextRow(records) && rows <= size; ++rows)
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
        // Above three columns, an index on one side alone leaves it no table either.
        const bool isSquare = rows == size || (size > 3 && (rows == size + 1 || rows + 1 == size));
        if (records.cells.empty() && size > 1 && isSquare && !areTriples)
        {
            throw Error(Join(file.name,
                             ": this is a matrix of ",
                             rows,
                             " by ",
                             size,
                             " without labels; if each row is a link, give it to "
                             "NetworkFiles::linkGains, and if a "
                             "node, put the nodes' names above the columns and before the rows"));
        }
    }
}

} // namespace

std::optional<MatrixHead>
FindMatrixHead(const TextFile& file)
{
    auto head = FindHead(file);
    if (!head || !HasSureLabels(*head))
    {
        RefuseBareMatrix(file);
    }
    return head;
}

void
WeighLabels(const TextFile& file, const MatrixHead& head, std::vector<std::string>& notes)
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

void
DoubtDiagonal(const TextFile& file,
              const MatrixHead& head,
              bool isLinear,
              std::vector<std::string>& notes)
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
        if (number == 0 || std::isinf(number))
        {
            return;
        }
        diagonal.insert(number);
    }
    const std::string advice = "; if each row is a link, give the file to NetworkFiles::linkGains";
    // One value all along it may only fill the cells, but equally long links have that too.
    if (diagonal.size() > 1 || isLinear)
    {
        throw Error(file.name + ": its diagonal has gains, which no node has to itself" + advice +
                    ", and if a node, empty the diagonal");
    }
    notes.push_back(file.name + ": its diagonal is not used, as each row is taken for a node" +
                    advice);
}

void
ForEachCell(const TextFile& file, const MatrixHead& head, const VisitCell& visit)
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

} // namespace ns3::mccr
