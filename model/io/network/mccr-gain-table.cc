// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-gain-table.h"

#include "../text/mccr-tally.h"
#include "mccr-formats.h"
#include "mccr-gain-column.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string/predicate.hpp>

namespace ns3::mccr
{

namespace
{

/// A K7 trace has one line of JSON above its table. Blanks it, so that the lines keep their
/// numbers.
void
TakeK7Header(TextFile& file, double rssiPowerDbm, std::vector<std::string>& notes)
{
    std::string& text = file.text;
    const std::size_t start = text.find_first_not_of(" \t\n");
    const std::size_t end = text.find('\n', start);
    if (end == std::string::npos || end - start > MAX_LINE_BYTES)
    {
        return;
    }
    // A spreadsheet quotes its pieces, and pads the line.
    const std::string_view first = Trim(std::string_view(text).substr(start, end - start));
    const std::string_view rest = Trim(std::string_view(text).substr(end, MAX_LINE_BYTES));
    const std::string_view second = rest.substr(0, rest.find('\n'));
    if (first.substr(0, 2).find('{') == std::string_view::npos ||
        first.find('}') == std::string_view::npos ||
        second.find_first_of(",;\t") == std::string_view::npos ||
        second.find_first_of("{}:") != std::string_view::npos)
    {
        return;
    }
    if (rssiPowerDbm == 0 && boost::icontains(first, "power"))
    {
        notes.push_back(file.name + ": its first line names a power, which is not used");
    }
    text.erase(start, end - start);
}

} // namespace

void
ReadGainTable(TextFile file,
              const NetworkFiles& options,
              SampleChoice& choice,
              std::vector<std::string>& notes)
{
    TakeK7Header(file, options.rssiPowerDbm, notes);
    Table table(std::move(file), GetGainSchema(), notes);
    GainColumn column(table, options.rssiPowerDbm, notes);
    RequireNoChoice(options, table.GetFile(), table.Has("channel"), table.Has("time"));
    std::size_t noiseRows = 0;
    std::size_t unmeasured = 0;
    Tally unnamed;
    Tally selfs;
    while (table.Next())
    {
        if (table.Has("tossim") && !boost::iequals(table.GetText("tossim"), "gain"))
        {
            if (!boost::iequals(table.GetText("tossim"), "noise"))
            {
                table.Fail("cannot tell what these four columns are; name them in a header, such "
                           "as tx, rx, channel, gain_db. Only TOSSIM's lines, which start with "
                           "gain or noise, need none");
            }
            ++noiseRows;
        }
        else if (table.Has("channel") && !(table.IsFilled("tx") && table.IsFilled("rx")))
        {
            unnamed.Add(table.GetRow()); // In K7, a figure for many nodes together
        }
        else if (table.GetText("tx") == table.GetText("rx"))
        {
            selfs.Add(table.GetRow());
        }
        else
        {
            const auto gainDb = column.Read();
            const double ratio = column.ReadDeliveryRatio();
            unmeasured += !gainDb && ratio > 0 ? 1 : 0;
            choice.Offer(table, gainDb, ratio);
        }
    }
    NoteCount(notes, table.GetFile(), noiseRows, "noise lines not used; the noise is the radio's");
    NoteCount(notes, table.GetFile(), unmeasured, "rows with delivered packets have no reading");
    unnamed.Note(notes, table.GetFile(), " not used, for want of a sender or a receiver");
    selfs.Note(notes, table.GetFile(), " from a node to itself, and not used");
    column.NoteDoubts(notes);
}

} // namespace ns3::mccr
