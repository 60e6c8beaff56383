// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-gain-unit.h"

#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"

#include "ns3/mccr-error.h"

namespace ns3::mccr
{

namespace
{

/// No path loses this much, in dB. One such number may stand for "no path", but not several.
constexpr double HUGE_LOSS = 1000;

const char*
Advise(PathValue kind)
{
    switch (kind)
    {
    case PathValue::GAIN:
        return "no gains in dB; if they are linear, name them gain_linear";
    case PathValue::LOSS:
        return "no losses in dB; if they are linear gains, name them gain_linear";
    default:
        return "no powers in dBm; name their unit, as in rssi_w or rssi_mw";
    }
}

} // namespace

void
UnitCheck::Add(double value)
{
    m_hasNegative |= value < 0 && value > NO_READING;
    if (value > 0)
    {
        ++m_positives;
        m_most = std::max(m_most, value);
        m_sumDb += ToDb(value);
    }
    if (value > HUGE_LOSS && m_huge.size() < 2)
    {
        m_huge.insert(value);
    }
}

bool
UnitCheck::HasNegative() const
{
    return m_hasNegative;
}

Unit
UnitCheck::Choose(PathValue kind,
                  bool saysDecibels,
                  const std::string& subject,
                  std::vector<std::string>& notes) const
{
    if (kind == PathValue::LOSS && m_huge.size() > 1)
    {
        throw Error(Join(subject,
                         " has values up to ",
                         m_most,
                         ", which are no losses in dB; if they are linear, name them loss_linear"));
    }
    const double mostLinear = saysDecibels ? FromDb(-LEAST_PATH_LOSS) : 1;
    if (m_hasNegative || m_positives == 0 || m_most > mostLinear)
    {
        return {};
    }
    // Delivery ratios are from 0 to 1 too, but are far larger than the gains of paths.
    const bool areOfPaths = m_sumDb / static_cast<double>(m_positives) <= -LEAST_PATH_LOSS;
    if (kind != PathValue::GAIN || saysDecibels || !areOfPaths)
    {
        throw Error(Join(subject, " has values from 0 to ", m_most, ", which are ", Advise(kind)));
    }
    notes.push_back(subject + " has values from 0 to 1, which are read as linear gains");
    return LINEAR;
}

} // namespace ns3::mccr
