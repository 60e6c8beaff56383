// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-gain-column.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"
#include "mccr-gain-unit.h"

#include "ns3/mccr-error.h"

#include <boost/accumulators/accumulators.hpp>
#include <boost/accumulators/statistics/max.hpp>
#include <boost/accumulators/statistics/min.hpp>
#include <boost/accumulators/statistics/stats.hpp>
#include <boost/accumulators/statistics/variance.hpp>
#include <boost/algorithm/string/erase.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/trim.hpp>

namespace ns3::mccr
{

namespace
{

constexpr const char* RSSI = "rssi_dbm";

/// Either side of 0.
constexpr double MOST_POWER_DBM = 50;

namespace stats = boost::accumulators;
using Moments =
    stats::accumulator_set<double,
                           stats::stats<stats::tag::variance, stats::tag::min, stats::tag::max>>;

double
GetLoss(Table& table, const std::string& key)
{
    return key == "loss_db" ? table.GetNumber(key) : -table.GetNumber(key);
}

/// Whether the row has a plain number there, and one that is finite in decibels.
bool
HasDecibels(Table& table, const std::string& key)
{
    return ReadNumber(table.GetCell(key)).IsNumber() && std::isfinite(table.GetNumber(key));
}

/// What a column of gains or losses looks like.
struct Evidence
{
    bool isOfPathSize{false};
    bool isShare{false};      //!< All within 0 and 1, or within 0 and 100 with a 0 among them
    bool mayBePercent{false}; //!< All within 0 and 100
    bool explainsRssi{true};  //!< RSSI plus loss is all but one power; true without RSSI
};

Evidence
Weigh(Table& table, const std::string& key)
{
    Moments loss;
    Moments rssi;
    Moments power;
    while (table.Next())
    {
        if (HasDecibels(table, key))
        {
            loss(GetLoss(table, key));
            if (HasDecibels(table, RSSI))
            {
                rssi(table.GetNumber(RSSI));
                power(table.GetNumber(RSSI) + GetLoss(table, key));
            }
        }
    }
    table.Restart();
    if (stats::count(loss) == 0)
    {
        return {};
    }
    const bool hasRssi = stats::count(rssi) > 0;
    const bool mayBePercent = key == "loss_db" && stats::min(loss) >= 0 && stats::max(loss) <= 100;
    return {stats::mean(loss) >= LEAST_PATH_LOSS && (stats::min(loss) > 0 || !hasRssi),
            mayBePercent && (stats::max(loss) <= 1 || stats::min(loss) == 0),
            mayBePercent,
            !hasRssi ||
                (std::abs(stats::mean(power)) <= MOST_POWER_DBM &&
                 stats::variance(power) <= std::clamp(stats::variance(rssi) / 16, 0.1, 9.0))};
}

bool
NamesThePath(const Table& table, const std::string& key)
{
    const std::string heading = Simplify(table.GetHeading(key));
    return table.HasUnit(key) ||
           (heading != "gain" && heading != "loss" && heading != "attenuation");
}

std::string
ChooseAmongSeveral(Table& table,
                   const std::vector<std::string>& keys,
                   std::vector<std::string>& notes)
{
    std::string chosen = keys.back() == RSSI ? RSSI : keys.front();
    const std::string both = Join(table.GetFile(),
                                  ": there are both ",
                                  Quote(table.GetHeading(keys.front())),
                                  " and ",
                                  Quote(table.GetHeading(keys.back())));
    for (const auto& key : keys)
    {
        const Evidence evidence = key == RSSI ? Evidence{true} : Weigh(table, key);
        if (evidence.isOfPathSize && evidence.mayBePercent && !evidence.explainsRssi &&
            !NamesThePath(table, key))
        {
            throw Error(both + ", and they disagree; remove one, or name the path's column "
                               "path_loss or path_gain");
        }
        if (evidence.isOfPathSize)
        {
            chosen = key;
            break;
        }
    }
    notes.push_back(Join(both,
                         "; ",
                         Quote(table.GetHeading(chosen)),
                         " is used",
                         chosen == keys.front() ? "" : ", as the other has no path's values",
                         "; remove it to use another"));
    return chosen;
}

std::string
Choose(Table& table, std::vector<std::string>& notes)
{
    std::vector<std::string> keys;
    for (const char* key : {"gain_db", "loss_db", RSSI})
    {
        keys.insert(keys.end(), table.Has(key) ? 1 : 0, key);
    }
    if (keys.size() > 1)
    {
        return ChooseAmongSeveral(table, keys, notes);
    }
    if (Simplify(table.GetHeading(keys[0])) == "loss" && !NamesThePath(table, keys[0]))
    {
        const Evidence evidence = Weigh(table, keys[0]);
        const std::string doubt =
            Join(table.GetFile(),
                 ": ",
                 Quote(table.GetHeading(keys[0])),
                 " may be a loss of packets, which gives no gain; if it is in dB, name it loss_db, "
                 "and if it is a linear gain, gain_linear");
        if (evidence.isShare)
        {
            throw Error(doubt);
        }
        notes.insert(notes.end(), evidence.mayBePercent ? 1 : 0, doubt);
    }
    return keys[0];
}

/// Holds a column that names no linear unit against its values.
void
SettleUnit(Table& table, const std::string& key, std::vector<std::string>& notes)
{
    UnitCheck check;
    while (!check.HasNegative() && table.Next() && !table.GetUnit(key).isLinear)
    {
        if (ReadNumber(table.GetCell(key)).IsNumber())
        {
            check.Add(table.GetNumber(key) - table.GetUnit(key).offset);
        }
    }
    table.Restart();
    PathValue kind = PathValue::RECEIVED_POWER;
    if (key != RSSI)
    {
        kind = key == "gain_db" ? PathValue::GAIN : PathValue::LOSS;
    }
    const std::string column = table.HasHeader() ? Quote(table.GetHeading(key)) : "the last column";
    if (check.Choose(kind, table.HasUnit(key), table.GetFile() + ": " + column, notes).isLinear)
    {
        table.SetUnit(key, LINEAR);
    }
}

/// The row's delivery ratio as it is written, in percent or not. NaN if it is neither.
double
ReadShare(const Table& table)
{
    const auto [withPoint, withComma] =
        ReadNumber(boost::trim_copy(boost::erase_all_copy(table.GetCell("pdr"), "%")));
    for (const auto& share : {withPoint, withComma})
    {
        if (share && *share >= 0 && *share <= 100)
        {
            return *share;
        }
    }
    return NAN;
}

/// Whether the heading says so, or a bare ratio exceeds 2. Duplicated packets can take a fraction
/// a little above 1.
bool
HasPercentages(Table& table)
{
    const std::string heading = table.GetHeading("pdr");
    if (!table.Has("pdr") || boost::contains(heading, "%") || boost::icontains(heading, "percent"))
    {
        return table.Has("pdr");
    }
    bool isLarge = false;
    while (!isLarge && table.Next())
    {
        isLarge = ReadShare(table) > 2 && !boost::contains(table.GetCell("pdr"), "%");
    }
    table.Restart();
    return isLarge;
}

} // namespace

GainColumn::GainColumn(Table& table, double rssiPowerDbm, std::vector<std::string>& notes)
    : m_table(table),
      m_key(Choose(table, notes)),
      m_rssiPowerDbm(rssiPowerDbm),
      m_hasPercentages(HasPercentages(table))
{
    SettleUnit(table, m_key, notes);
    if (m_key != RSSI && rssiPowerDbm != 0)
    {
        notes.push_back(table.GetFile() +
                        ": NetworkFiles::rssiPowerDbm does nothing, as the values are read as " +
                        m_key + "; if they are RSSI, name the column rssi");
    }
    if (m_key != RSSI || rssiPowerDbm != 0)
    {
        return;
    }
    if (!table.Has("tx_power_dbm"))
    {
        notes.push_back(table.GetFile() + ": RSSI is taken as measured at 0 dBm; for another "
                                          "power, give NetworkFiles::rssiPowerDbm");
        return;
    }
    // A bare power may be in mW, or a register's setting.
    m_hasOwnPowers = table.HasUnit("tx_power_dbm");
    notes.push_back(Join(table.GetFile(),
                         ": ",
                         Quote(table.GetHeading("tx_power_dbm")),
                         m_hasOwnPowers
                             ? " is the power at which each RSSI was measured"
                             : " has no unit, and RSSI is taken as measured at 0 dBm; "
                               "name it tx_power_dbm, or give NetworkFiles::rssiPowerDbm"));
}

std::optional<double>
GainColumn::Read()
{
    m_badRatios += m_table.HasValue("pdr") && std::isnan(ReadShare(m_table)) ? 1 : 0;
    if (!m_table.HasValue(m_key))
    {
        const bool isInfinite = Simplify(m_table.GetCell(m_key)) == "inf";
        return isInfinite || ReadDeliveryRatio() == 0 ? std::optional<double>(-INFINITY)
                                                      : std::nullopt;
    }
    const double value = m_table.GetNumber(m_key);
    double gain = m_key == "loss_db" ? -value : value;
    if (m_key == RSSI)
    {
        gain -= m_hasOwnPowers ? m_table.GetNumber("tx_power_dbm") : m_rssiPowerDbm;
        // Loggers write such values where they have no reading. But LoRa does hear -128 dBm.
        if (!m_table.GetUnit(RSSI).isLinear &&
            ((value == 0 && gain > -LEAST_PATH_LOSS) || value <= NO_READING))
        {
            return ReadDeliveryRatio() > 0 ? std::nullopt : std::optional<double>(-INFINITY);
        }
        m_suspects += value == -128 || value == -127 ? 1 : 0;
    }
    if (gain > 0)
    {
        const char* const advice =
            m_key == "gain_db"
                ? "gains must be in dB, and a column of losses must be named loss_db"
                : (m_key == RSSI ? "RSSI must be in dBm, and NetworkFiles::rssiPowerDbm the power "
                                   "that was sent"
                                 : "a column of negative gains must be named gain_db");
        m_table.Fail(Join("this is a gain of +", gain, " dB, more than was sent; ", advice));
    }
    return gain;
}

double
GainColumn::ReadDeliveryRatio() const
{
    const bool isPercent = m_hasPercentages || boost::contains(m_table.GetCell("pdr"), "%");
    return std::min(ReadShare(m_table) / (isPercent ? 100 : 1), 1.0);
}

void
GainColumn::NoteDoubts(std::vector<std::string>& notes) const
{
    if (m_table.Has("pdr"))
    {
        notes.push_back(Join(m_table.GetFile(),
                             ": ",
                             Quote(m_table.GetHeading("pdr")),
                             m_hasPercentages ? ", in percent," : "",
                             " only rules out directions at 0 or under RadioParameters::minPdr; "
                             "rates follow from the SINR"));
    }
    NoteCount(notes,
              m_table.GetFile(),
              m_badRatios,
              "delivery ratios are no number from 0 to 100%, and not used");
    NoteCount(notes,
              m_table.GetFile(),
              m_suspects,
              "readings of -128 or -127 dBm are used; if they stand for none, empty those cells");
}

} // namespace ns3::mccr
