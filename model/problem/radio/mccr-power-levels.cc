// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-power-levels.h"

#include "../mccr-decibels.h"
#include "../mccr-text.h"

#include "ns3/mccr-error.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

constexpr double MOST_BACK_OFF_DB = 600;

void
ValidateLevels(const std::vector<double>& backOffs, const std::string& whose)
{
    auto isOutOfOrder = [](double a, double b) { return !(a < b && b <= MOST_BACK_OFF_DB); };
    if (backOffs.empty() || backOffs.size() > RadioChoices::MAX_LEVELS || backOffs.front() != 0 ||
        std::adjacent_find(backOffs.begin(), backOffs.end(), isOutOfOrder) != backOffs.end())
    {
        throw Error(Join("the power levels",
                         whose,
                         " must be 1 to ",
                         RadioChoices::MAX_LEVELS,
                         " back-offs that begin with 0 dB and ascend to at most ",
                         MOST_BACK_OFF_DB,
                         " dB"));
    }
}

std::vector<double>
ToFactors(std::vector<double> backOffs)
{
    for (double& level : backOffs)
    {
        level = FromDb(-level);
    }
    return backOffs;
}

} // namespace

void
Validate(const RadioChoices& choices)
{
    ValidateLevels(choices.backOffsDb, "");
    for (const auto& [node, own] : choices.backOffsDbByNode)
    {
        ValidateLevels(own, Join(" of node ", node));
    }
    if (choices.channels < 1 || choices.channels > RadioChoices::MAX_CHANNELS)
    {
        throw Error(Join("there must be 1 to ",
                         RadioChoices::MAX_CHANNELS,
                         " channels, not ",
                         choices.channels));
    }
    if (!(choices.slot >= 0) || !std::isfinite(choices.slot))
    {
        throw Error(Join("the slot must be a positive number of seconds, or 0 for none, not ",
                         choices.slot));
    }
    if (choices.oneFrame && choices.slot == 0)
    {
        throw Error("bits can be held to one frame only if it has whole slots; set a slot");
    }
}

PowerLevels::PowerLevels(const RadioChoices& choices)
    : m_common(ToFactors(choices.backOffsDb)),
      m_most(m_common.size())
{
    for (const auto& [node, own] : choices.backOffsDbByNode)
    {
        m_byNode.emplace(node, ToFactors(own));
        m_most = std::max(m_most, own.size());
    }
}

} // namespace ns3::mccr
