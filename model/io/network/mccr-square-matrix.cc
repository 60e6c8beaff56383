// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-square-matrix.h"

#include "../../problem/mccr-text.h"
#include "../table/mccr-records.h"
#include "../text/mccr-npy.h"
#include "../text/mccr-number.h"
#include "mccr-matrix-cell.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <cmath>

namespace ns3::mccr
{

namespace
{

/// The delimiter must show within this many rows that are not comments.
constexpr int LEADING_ROWS = 8;

/// A line of the text.
struct Row
{
    std::size_t line;
    std::string first;           //!< Its first cell, which may be a label
    std::vector<double> numbers; //!< Of all its cells; NaN where there is none
};

void
RequireSquare(const std::string& file, std::size_t rows, std::size_t columns)
{
    if (rows != columns || rows == 0)
    {
        throw Error(Join(file,
                         ": the matrix has ",
                         rows,
                         " rows and ",
                         columns,
                         " columns; it needs one of each for every link"));
    }
    if (rows > SquareMatrix::MAX_SIZE)
    {
        throw Error(
            Join(file, ": the matrix has more rows than the limit of ", SquareMatrix::MAX_SIZE));
    }
}

double
ToNumber(const std::string& text)
{
    const auto cell = ReadMatrixCell(text);
    return cell && !cell->unit ? cell->number : NAN;
}

/// Gives each row of "[[1, 2], [3, 4]]" or "[1 2; 3 4]" a line. False if the text is no such list.
bool
UnwrapLists(std::string& text)
{
    const std::size_t open = text.find('[');
    const std::string_view before = Trim(std::string_view(text).substr(0, open));
    const std::size_t close = text.rfind(']');
    if (close == std::string::npos || close < open ||
        text.find_first_not_of(" \t\n;),", close + 1) != text.find("dtype", close) ||
        !(before.empty() || before.back() == '=' || before.back() == '('))
    {
        return false;
    }
    text = text.substr(open + 1, close - open - 1);
    const bool isNested = text.find(']') != std::string::npos;
    for (char& c : text)
    {
        if (c == ']' || c == ';')
        {
            c = '\n';
        }
        else if (c == '[' || c == ',' || (c == '\n' && isNested))
        {
            c = ' ';
        }
    }
    return true;
}

/// Such as "1.0e-07 *" above the rows.
bool
HasCommonFactor(const TextFile& file)
{
    Records records(file, '*');
    for (int rows = 0; rows < LEADING_ROWS && records.Next(); ++rows)
    {
        if (!records.isComment && records.width == 2 && records.cells.size() == 1 &&
            ReadNumber(records.cells[0]).IsNumber())
        {
            return true;
        }
    }
    return false;
}

/// The first that cuts the most leading rows into numbers, or else the most into cells at all.
char
FindDelimiter(const TextFile& file)
{
    char best = BLANKS;
    std::pair<int, int> most{0, 0};
    for (char delimiter : DELIMITERS)
    {
        int whole = 0;
        int cut = 0;
        Records records(file, delimiter);
        for (int rows = 0; rows < LEADING_ROWS && records.Next(); rows += records.isComment ? 0 : 1)
        {
            const auto& cells = records.cells;
            if (!records.isComment && cells.size() > 1)
            {
                ++cut;
                whole += std::none_of(cells.begin() + 1, cells.end(), [](auto& cell) {
                    return std::isnan(ToNumber(cell));
                });
            }
        }
        if (std::pair(whole, cut) > most && (most.first == 0 || whole > most.first))
        {
            most = {whole, cut};
            best = delimiter;
        }
    }
    return best;
}

/// Whether the numbers count up from 0 or from 1.
bool
IsIndex(const std::vector<double>& numbers)
{
    for (std::size_t i = 0; i < numbers.size(); ++i)
    {
        if (numbers[i] != numbers[0] + static_cast<double>(i))
        {
            return false;
        }
    }
    return !numbers.empty() && (numbers[0] == 0 || numbers[0] == 1);
}

bool
AreLabels(const std::vector<double>& numbers)
{
    return IsIndex(numbers) ||
           std::all_of(numbers.begin(), numbers.end(), [](double n) { return std::isnan(n); });
}

/// The rows of a text, from which titles and labels are taken off.
class Grid
{
  public:
    explicit Grid(const TextFile& file)
        : m_file(file),
          m_delimiter(FindDelimiter(file))
    {
        for (Records records(file, m_delimiter); records.Next();)
        {
            if (records.isComment)
            {
                continue;
            }
            if (std::max(m_rows.size(), records.cells.size()) >
                SquareMatrix::MAX_SIZE + LEADING_ROWS)
            {
                throw Error(Join(file.name,
                                 ": the matrix has more rows or columns than the limit of ",
                                 SquareMatrix::MAX_SIZE));
            }
            m_rows.push_back({records.line, records.cells[0], {}});
            std::transform(records.cells.begin(),
                           records.cells.end(),
                           std::back_inserter(m_rows.back().numbers),
                           [this](const std::string& cell) {
                               // Between commas, a quoted "1,250" is more likely a thousand and
                               // more.
                               const bool isOpen = m_delimiter == ',' &&
                                                   cell.find(',') != std::string::npos &&
                                                   ReadNumber(cell).IsAmbiguous();
                               return isOpen ? NAN : ToNumber(cell);
                           });
        }
        if (m_rows.empty())
        {
            throw Error(file.name + ": the file has no rows");
        }
    }

    /// Takes off the rows above the numbers, and the labels to their left.
    void TakeLabels()
    {
        const std::size_t width = m_rows.back().numbers.size();
        const bool hasRowLabels = HasRowLabels(width);
        const std::size_t size = width - (hasRowLabels ? 1 : 0);
        const std::size_t above = m_rows.size() - std::min(size, m_rows.size());
        if (!std::all_of(m_rows.begin(), m_rows.begin() + above, [&](auto& row) {
                return IsHeading(row, size);
            }))
        {
            return;
        }
        if (above > 0)
        {
            m_heading = GetCells(m_rows[above - 1].line);
        }
        m_rows.erase(m_rows.begin(), m_rows.begin() + above);
        m_labelCells = hasRowLabels ? 1 : 0;
    }

    SquareMatrix ToMatrix(bool areRowsLines) const
    {
        const std::size_t width = m_rows.back().numbers.size();
        SquareMatrix matrix{m_file.name, width - m_labelCells, {}, {}};
        for (std::size_t row = 0; row < m_rows.size(); ++row)
        {
            const auto& [line, first, numbers] = m_rows[row];
            matrix.rowLabels.insert(matrix.rowLabels.end(), m_labelCells, first);
            matrix.lines.insert(matrix.lines.end(), areRowsLines ? 1 : 0, line);
            if (numbers.size() != width)
            {
                throw Error(Join(m_file.name,
                                 areRowsLines ? Join(":", line) : Join(": row ", row),
                                 ": the row has ",
                                 numbers.size(),
                                 " cells, and the last has ",
                                 width));
            }
            for (std::size_t cell = m_labelCells; cell < width; ++cell)
            {
                if (std::isnan(numbers[cell]))
                {
                    throw Error(Join(
                        matrix.Locate(row, cell - m_labelCells),
                        ": ",
                        Quote(GetCells(line)[cell]),
                        " is not a plain number; for no signal, write a linear 0, or -inf dB"));
                }
                matrix.values.push_back(numbers[cell]);
            }
        }
        RequireSquare(m_file.name, m_rows.size(), matrix.size);
        if (m_heading.size() == matrix.size || m_heading.size() == width)
        {
            matrix.corner = m_heading.size() > matrix.size ? m_heading.front() : "";
            matrix.columnLabels.assign(m_heading.end() - matrix.size, m_heading.end());
        }
        return matrix;
    }

  private:
    /// Whether the last rows start with labels, so that the rest of them is square.
    bool HasRowLabels(std::size_t width) const
    {
        if (width < 2 || m_rows.size() < width - 1)
        {
            return false;
        }
        std::vector<double> firsts;
        for (std::size_t row = m_rows.size() - (width - 1); row < m_rows.size(); ++row)
        {
            firsts.push_back(m_rows[row].numbers[0]);
        }
        if (std::none_of(firsts.begin(), firsts.end(), [](double n) { return std::isnan(n); }))
        {
            std::sort(firsts.begin(), firsts.end()); // An index that is out of order is one still.
        }
        if (!AreLabels(firsts))
        {
            return false;
        }
        if (m_rows.size() < width)
        {
            return true;
        }
        // The linear gains "1 0" and "0 1" are no labels.
        const Row& above = m_rows[m_rows.size() - width];
        const bool isFullOfNumbers = above.numbers.size() == width && !std::isnan(above.numbers[0]);
        return IsHeading(above, width - 1) && (width > 3 || !isFullOfNumbers);
    }

    /// Whether a row is a title, the number of links, or the labels of the columns.
    static bool IsHeading(const Row& row, std::size_t size)
    {
        const auto& numbers = row.numbers;
        if (numbers.size() < size)
        {
            return std::isnan(numbers[0]) ||
                   numbers == std::vector(numbers.size(), static_cast<double>(size));
        }
        const bool isText = 2 * std::count_if(numbers.begin(),
                                              numbers.end(),
                                              [](double n) { return std::isnan(n); }) >
                            static_cast<std::ptrdiff_t>(numbers.size());
        return isText || row.first.empty() || AreLabels({numbers.end() - size, numbers.end()});
    }

    std::vector<std::string> GetCells(std::size_t line) const
    {
        Records records(m_file, m_delimiter);
        while (records.Next() && records.line < line)
        {
        }
        return records.cells;
    }

    const TextFile& m_file;
    char m_delimiter;
    std::vector<Row> m_rows;
    std::vector<std::string> m_heading; //!< The last row above the numbers
    std::size_t m_labelCells{0};        //!< At the start of each row
};

} // namespace

double
SquareMatrix::At(std::size_t row, std::size_t column) const
{
    return values[row * size + column];
}

std::string
SquareMatrix::Locate(std::size_t row, std::size_t column) const
{
    return Join(file,
                lines.empty() ? "" : Join(":", lines[row]),
                ": row ",
                row,
                ", column ",
                column);
}

SquareMatrix
ParseSquareMatrix(TextFile file)
{
    if (Trim(file.text).substr(0, 1) == "{")
    {
        throw Error(file.name +
                    ": this is a JSON object; save the matrix alone, as a list of rows");
    }
    if (HasCommonFactor(file))
    {
        throw Error(file.name + ": MATLAB's display has a common factor and rounds small gains to "
                                "0; save the matrix with writematrix");
    }
    const bool isList = UnwrapLists(file.text);
    Grid grid(file);
    grid.TakeLabels();
    return grid.ToMatrix(!isList);
}

SquareMatrix
ParseSquareNpy(const std::string& name, std::string_view bytes)
{
    auto [shape, values, isFortranOrder] = ParseNpy(name, bytes);
    // One layout of a data set keeps the axes of the whole.
    while (shape.size() > 2 && (shape.front() == 1 || shape.back() == 1))
    {
        shape.erase(shape.front() == 1 ? shape.begin() : shape.end() - 1);
    }
    if (shape.size() != 2)
    {
        throw Error(
            Join(name,
                 ": the array has ",
                 shape.size(),
                 shape.size() == 1 ? " axis" : " axes",
                 ", and a matrix has 2; of a stack of networks, save one, such as gains[0]"));
    }
    RequireSquare(name, shape[0], shape[1]);
    SquareMatrix matrix{name, shape[0], {}, {}};
    for (std::size_t row = 0; row < matrix.size; ++row)
    {
        for (std::size_t column = 0; column < matrix.size; ++column)
        {
            matrix.values.push_back(
                values[isFortranOrder ? column * matrix.size + row : row * matrix.size + column]);
            if (std::isnan(matrix.values.back()))
            {
                throw Error(matrix.Locate(row, column) +
                            ": it is NaN; for no signal, write a linear 0, or -inf dB");
            }
        }
    }
    return matrix;
}

} // namespace ns3::mccr
