// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_COLUMN_H
#define MCCR_COLUMN_H

#include "../../problem/mccr-mode.h"
#include "../../problem/radio/mccr-radio-model.h"

#include <cstdint>
#include <vector>

namespace ns3::mccr
{

/// The part of a profile that one cluster has.
struct ColumnEntry
{
    uint32_t cluster;
    uint32_t count;    //!< Active links, at least 1
    double rate;       //!< Of each, in bit/s
    uint16_t level{0}; //!< See Mode
    uint16_t channel{0};
};

/// A column of the restricted master. It is a profile with its rates: the active clusters, in
/// ascending order.
using Column = std::vector<ColumnEntry>;

/// A profile that runs for a while.
struct Phase
{
    Column column;
    double duration; //!< Seconds
};

/// A group that runs for a while.
struct TimedGroup
{
    Group modes;
    double seconds{INFINITY};
};

/// Orders columns by profile and modes, whatever their rates.
struct ByProfile
{
    bool operator()(const Column& a, const Column& b) const;
};

/// A cluster's entry in a column, or null.
const ColumnEntry* FindEntry(const Column& column, uint32_t cluster);

uint32_t GetCount(const Column& column, uint32_t cluster);

/// Changes a profile. A cluster that is new to it gets the mode. The rates are stale after.
void SetCount(Column& column,
              uint32_t cluster,
              uint32_t count,
              uint16_t level = 0,
              uint16_t channel = 0);

/// The column of some modes at their true rates, less those that have none. A link is its cluster.
Column MakeColumn(const RadioModel& radio, Group group);

/// The modes of a column in which each cluster is the link of its number.
Group ToGroup(const Column& column);
std::vector<TimedGroup> ToTimedGroups(const std::vector<Phase>& phases);

std::vector<Group> GetGroups(const std::vector<TimedGroup>& timed);
std::vector<Column> GetColumns(const std::vector<Phase>& phases);

double GetDuration(const std::vector<Phase>& phases);
double GetDuration(const std::vector<TimedGroup>& groups);

} // namespace ns3::mccr

#endif // MCCR_COLUMN_H
