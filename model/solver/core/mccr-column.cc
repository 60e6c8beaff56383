// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-column.h"

#include <algorithm>
#include <tuple>

namespace ns3::mccr
{

namespace
{

bool
IsBefore(const ColumnEntry& entry, uint32_t cluster)
{
    return entry.cluster < cluster;
}

} // namespace

bool
ByProfile::operator()(const Column& a, const Column& b) const
{
    return std::lexicographical_compare(
        a.begin(),
        a.end(),
        b.begin(),
        b.end(),
        [](auto& x, auto& y) {
            return std::tie(x.cluster, x.count, x.level, x.channel) <
                   std::tie(y.cluster, y.count, y.level, y.channel);
        });
}

const ColumnEntry*
FindEntry(const Column& column, uint32_t cluster)
{
    const auto entry = std::lower_bound(column.begin(), column.end(), cluster, IsBefore);
    return entry != column.end() && entry->cluster == cluster ? &*entry : nullptr;
}

uint32_t
GetCount(const Column& column, uint32_t cluster)
{
    const ColumnEntry* entry = FindEntry(column, cluster);
    return entry ? entry->count : 0;
}

void
SetCount(Column& column, uint32_t cluster, uint32_t count, uint16_t level, uint16_t channel)
{
    auto entry = std::lower_bound(column.begin(), column.end(), cluster, IsBefore);
    if (entry == column.end() || entry->cluster != cluster)
    {
        entry = column.insert(entry, {cluster, 0, 0, level, channel});
    }
    entry->count = count;
    if (count == 0)
    {
        column.erase(entry);
    }
}

Column
MakeColumn(const RadioModel& radio, Group group)
{
    group = radio.ToCanonical(std::move(group));
    const auto rates = radio.GetRatesDespiteConflicts(group);
    Column column;
    for (std::size_t i = 0; i < group.size(); ++i)
    {
        if (rates[i] > 0)
        {
            column.push_back({group[i].link, 1, rates[i], group[i].level, group[i].channel});
        }
    }
    return column.size() < group.size() ? MakeColumn(radio, ToGroup(column)) : column;
}

Group
ToGroup(const Column& column)
{
    Group group;
    group.reserve(column.size());
    for (const auto& entry : column)
    {
        group.push_back({entry.cluster, entry.level, entry.channel});
    }
    return group;
}

std::vector<TimedGroup>
ToTimedGroups(const std::vector<Phase>& phases)
{
    std::vector<TimedGroup> timed;
    timed.reserve(phases.size());
    for (const auto& [column, duration] : phases)
    {
        timed.push_back({ToGroup(column), duration});
    }
    return timed;
}

std::vector<Group>
GetGroups(const std::vector<TimedGroup>& timed)
{
    std::vector<Group> groups;
    groups.reserve(timed.size());
    for (const auto& entry : timed)
    {
        groups.push_back(entry.modes);
    }
    return groups;
}

std::vector<Column>
GetColumns(const std::vector<Phase>& phases)
{
    std::vector<Column> columns;
    columns.reserve(phases.size());
    for (const auto& phase : phases)
    {
        columns.push_back(phase.column);
    }
    return columns;
}

double
GetDuration(const std::vector<TimedGroup>& groups)
{
    double total = 0;
    for (const auto& group : groups)
    {
        total += group.seconds;
    }
    return total;
}

double
GetDuration(const std::vector<Phase>& phases)
{
    double total = 0;
    for (const auto& phase : phases)
    {
        total += phase.duration;
    }
    return total;
}

} // namespace ns3::mccr
