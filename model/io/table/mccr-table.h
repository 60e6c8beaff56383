// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TABLE_H
#define MCCR_TABLE_H

#include "mccr-records.h"
#include "mccr-schema.h"

#include <functional>

namespace ns3::mccr
{

/**
 * The one reader of tables. It finds the delimiter, the header and the decimal mark, and then
 * gives one row at a time. Whatever is ambiguous is an Error that names the line.
 */
class Table
{
  public:
    /// Looks at the rows of a table without a header, and gives other keys for its columns or none.
    using ChooseColumns = std::function<Schema::Keys(Table&)>;

    /// @param notes receives what was skipped: title lines and other columns
    Table(TextFile file,
          const Schema& schema,
          std::vector<std::string>& notes,
          const ChooseColumns& choose = nullptr);
    Table(const Table&) = delete;
    Table& operator=(const Table&) = delete;

    bool Has(std::string_view key) const;
    bool HasHeader() const;

    /// As written. Empty without a header or without that column.
    std::string GetHeading(std::string_view key) const;

    bool HasUnit(std::string_view key) const;

    /// That of the current row's cell, or else of the column, which the table must have.
    Unit GetUnit(std::string_view key) const;

    /// For a column whose values show a unit that its heading does not name.
    void SetUnit(std::string_view key, const Unit& unit);

    /// Throws Error if an incidental column, which is now needed, could also be another.
    void RelyOn(std::string_view key) const;

    /// Goes back to before the first row.
    void Restart();

    /// Moves to the next row. Throws if the table has none at all.
    bool Next();

    /// Whether the table has this column and the row has something in it.
    bool IsFilled(std::string_view key) const;

    /// Whether it is filled, and not with a word for nothing such as "N/A".
    bool HasValue(std::string_view key) const;

    /// As written, or empty.
    std::string GetCell(std::string_view key) const;

    const std::string& GetText(std::string_view key) const;

    /// In metres, degrees, bits, bit/s, dB or dBm. A linear 0 is minus infinity.
    double GetNumber(std::string_view key);

    const std::string& GetFile() const;

    /// "line 3" or "entry 2".
    std::string GetRow() const;

    /// "file:line", for messages.
    std::string GetPlace() const;

    [[noreturn]] void Fail(const std::string& cause) const;

  private:
    bool FindHeader();
    void FindLayout();

    /// Adds to the headings a row below them that has only their units.
    void TakeRowOfUnits();

    void SkipTitle(std::size_t firstLine, std::vector<std::string>& notes);
    Records FromTheTop() const;

    /// Whether a comment would be a row without its mark.
    bool Fits(const Records& comment) const;

    /// Tells rows named like "#4" from comments, and notes the comments that may be rows.
    void WeighComments(std::vector<std::string>& notes);

    void NoteColumns(std::vector<std::string>& notes) const;
    bool IsData(const Records& records) const;
    const Binding* Find(std::string_view key) const;

    /// '.', ',', 'b' for both, or '?' if no number of the table tells.
    char GetDecimalMark();

    bool m_isJson;
    TextFile m_file;
    const Schema& m_schema;
    char m_delimiter{','};
    bool m_hasNumberedNames{false};
    Records m_records;
    HeaderMatch m_header;
    std::vector<std::string> m_headings; //!< Empty without a header
    std::size_t m_firstLine{0};          //!< Of the header, or else of the data
    std::size_t m_unitsLine{0};
    std::size_t m_rows{0};
    char m_decimalMark{0};
};

} // namespace ns3::mccr

#endif // MCCR_TABLE_H
