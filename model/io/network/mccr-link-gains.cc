// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-link-gains.h"

#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"
#include "../text/mccr-tally.h"
#include "mccr-gain-unit.h"
#include "mccr-link-labels.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

namespace
{

/// Normalised gains may be above 0 dB, but not above this.
constexpr double MOST_GAIN_DB = 300;
/// Two gains this close, in dB, are one that was rounded twice.
constexpr double SAME_GAIN = 1e-4;

std::string
ChooseUnit(const SquareMatrix& matrix, const std::string& given)
{
    const auto [least, most] = std::minmax_element(matrix.values.begin(), matrix.values.end());
    const std::string range = Join(matrix.file, ": its values go from ", *least, " to ", *most);
    if (given.empty())
    {
        if (*most > 0 && (*least < 0 || *most > 1))
        {
            throw Error(range +
                        "; name their unit with NetworkFiles::linkGainUnit=db, loss-db or linear");
        }
        return *most > 0 ? "linear" : "db";
    }
    if (given != "db" && given != "loss-db" && given != "linear")
    {
        throw Error("NetworkFiles::linkGainUnit must be db, loss-db or linear, not " +
                    Quote(given));
    }
    if (given != "linear" && *least >= 0 && *most > 0 && *most <= FromDb(-LEAST_PATH_LOSS))
    {
        throw Error(range + ", which are no decibels; give NetworkFiles::linkGainUnit=linear");
    }
    if (given == "loss-db" && *most <= -LEAST_PATH_LOSS)
    {
        throw Error(range + ", which are no losses; give NetworkFiles::linkGainUnit=db");
    }
    return given;
}

/// With the same rows and columns, and minus infinity for no signal.
SquareMatrix
ToGainsDb(SquareMatrix matrix, const std::string& unit)
{
    for (std::size_t i = 0; i < matrix.values.size(); ++i)
    {
        const double written = matrix.values[i];
        double& db = matrix.values[i];
        if (unit != "db")
        {
            db = unit == "linear" ? ToDb(written) : -written;
        }
        const std::size_t row = i / matrix.size;
        const std::size_t column = i % matrix.size;
        if (!(db <= MOST_GAIN_DB))
        {
            throw Error(Join(matrix.Locate(row, column),
                             ": ",
                             written,
                             " is no gain with NetworkFiles::linkGainUnit=",
                             unit));
        }
        if (row == column && std::isinf(db))
        {
            throw Error(matrix.Locate(row, column) +
                        ": the diagonal is each link's own gain, and this one has no signal; a "
                        "matrix with a row for each node goes to NetworkFiles::gains");
        }
    }
    return matrix;
}

bool
Differ(double aDb, double bDb)
{
    return std::abs(aDb - bDb) > SAME_GAIN;
}

bool
AreRowsReceivers(const SquareMatrix& gains, const std::string& given)
{
    if (given == "rx" || given == "tx")
    {
        return given == "rx";
    }
    if (!given.empty())
    {
        throw Error("NetworkFiles::linkGainRows must be rx or tx, not " + Quote(given));
    }
    for (std::size_t i = 0; i < gains.size; ++i)
    {
        for (std::size_t j = 0; j < i; ++j)
        {
            if (Differ(gains.At(i, j), gains.At(j, i)))
            {
                throw Error(gains.file + ": the matrix is not symmetric; give "
                                         "NetworkFiles::linkGainRows=rx if a row is a "
                                         "receiver and a column a sender, or "
                                         "NetworkFiles::linkGainRows=tx for the reverse");
            }
        }
    }
    return true;
}

void
NoteDoubts(const SquareMatrix& gains, const std::string& unit, std::vector<std::string>& notes)
{
    const auto& all = gains.values;
    NoteCount(notes,
              gains.file,
              std::count_if(all.begin(), all.end(), [](double db) { return db > 0; }),
              "gains are above 0 dB, which is right only if power and noise are scaled to match");
    if (unit != "linear")
    {
        NoteCount(
            notes,
            gains.file,
            std::count(all.begin(), all.end(), 0.0),
            Join("cells with 0 are 0 dB; for no signal, write ", unit == "db" ? "-inf" : "inf"));
    }
}

/// Whether two links can never be active together. Papers put anything into such cells.
bool
Conflict(const Link& a, const Link& b)
{
    return a.sender == b.sender || a.sender == b.receiver || a.receiver == b.sender;
}

/// By sender and receiver, with minus infinity where the matrix says that there is no signal.
Gains
MapToNodes(const SquareMatrix& matrix, bool hasReceiversInRows, const Network& network)
{
    Gains gains;
    Gains ofConflicts;
    for (std::size_t row = 0; row < matrix.size; ++row)
    {
        for (std::size_t column = 0; column < matrix.size; ++column)
        {
            const Link& from = network.links[hasReceiversInRows ? column : row];
            const Link& to = network.links[hasReceiversInRows ? row : column];
            const std::pair pair(from.sender, to.receiver);
            const double db = matrix.At(row, column);
            if (from.sender == to.receiver)
            {
                continue;
            }
            if (row != column && Conflict(from, to))
            {
                ofConflicts.emplace(pair, db);
            }
            else if (const double earlier = gains.emplace(pair, db).first->second;
                     Differ(earlier, db))
            {
                throw Error(Join(matrix.Locate(row, column),
                                 ": the gain from ",
                                 Quote(network.nodes[from.sender].name),
                                 " to ",
                                 Quote(network.nodes[to.receiver].name),
                                 " is ",
                                 db,
                                 " dB here, but ",
                                 earlier,
                                 " dB in an earlier cell; check NetworkFiles::linkGainRows and the "
                                 "order of the links"));
            }
        }
    }
    gains.merge(ofConflicts);
    return gains;
}

} // namespace

Gains
ReadLinkGains(const SquareMatrix& matrix, const NetworkFiles& options, Network& network)
{
    if (network.links.size() != matrix.size)
    {
        throw Error(Join(matrix.file,
                         ": the matrix is for ",
                         matrix.size,
                         " links, and ",
                         options.links,
                         " has ",
                         network.links.size()));
    }
    const std::string unit = ChooseUnit(matrix, options.linkGainUnit);
    const SquareMatrix gainsDb = ToGainsDb(matrix, unit);
    const bool areRowsReceivers = AreRowsReceivers(gainsDb, options.linkGainRows);
    // Either way round will do for a symmetric matrix, whose rows were given no role.
    if (!options.linkGainRows.empty())
    {
        RequireFittingLabels(matrix, areRowsReceivers, network);
    }
    const Gains given = MapToNodes(gainsDb, areRowsReceivers, network);
    if (options.linkGainUnit.empty())
    {
        network.notes.push_back(matrix.file + ": read as " +
                                (unit == "db" ? "gains in dB" : "linear gains of power"));
    }
    NoteDoubts(gainsDb, unit, network.notes);
    // As with measured gains, a direction that is not given takes the gain of its opposite.
    Gains gains;
    for (const auto& [pair, db] : given)
    {
        const std::pair opposite(pair.second, pair.first);
        if (std::isfinite(db))
        {
            gains.emplace(pair, db);
        }
        if (std::isfinite(db) && given.count(opposite) == 0)
        {
            gains.emplace(opposite, db);
        }
    }
    return gains;
}

} // namespace ns3::mccr
