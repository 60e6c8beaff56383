// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-restricted-master.h"

namespace ns3::mccr
{

namespace
{

double
GetCoefficient(const ColumnEntry& entry, const RestrictedMaster::Row& row)
{
    return std::min(entry.rate, row.cap) * std::min(row.k, entry.count) / row.soloRate;
}

} // namespace

RestrictedMaster::RestrictedMaster(double timeUnit)
    : m_timeUnit(timeUnit)
{
}

bool
RestrictedMaster::AddRow(const Row& row)
{
    const auto [first, last] = m_rows.equal_range(row.cluster);
    if (std::any_of(first, last, [&](auto& other) { return other.second.k == row.k; }))
    {
        return false;
    }
    const bool isNewCluster = first == last;
    std::vector<CoveringLp::Entry> entries;
    for (std::size_t c = 0; !isNewCluster && c < m_columns.size(); ++c)
    {
        if (const ColumnEntry* entry = FindEntry(m_columns[c]->group, row.cluster))
        {
            entries.push_back({c, GetCoefficient(*entry, row)});
        }
    }
    m_lp.AddRow(row.demand / row.soloRate / m_timeUnit, entries);
    m_rows.emplace(row.cluster, PlacedRow{row, CountRows()});
    if (isNewCluster)
    {
        AddColumn({{row.cluster, 1, row.soloRate}});
    }
    return true;
}

bool
RestrictedMaster::AddColumn(const Column& column)
{
    std::vector<CoveringLp::Entry> entries;
    for (const auto& entry : column)
    {
        for (auto row = m_rows.lower_bound(entry.cluster);
             row != m_rows.end() && row->first == entry.cluster;
             ++row)
        {
            entries.push_back({row->second.index, GetCoefficient(entry, row->second)});
        }
    }
    return !column.empty() && AddVariable({column, {}}, entries, 1);
}

bool
RestrictedMaster::AddPath(std::size_t commodity,
                          const std::vector<uint32_t>& links,
                          double airtimeWeight)
{
    std::vector<CoveringLp::Entry> entries{{m_commodities[commodity].index, 1}};
    double airtime = 0;
    for (auto link : links)
    {
        if (const auto row = m_rows.find(link); row != m_rows.end())
        {
            const double alone = m_commodities[commodity].bits / row->second.soloRate / m_timeUnit;
            entries.push_back({row->second.index, -alone});
            airtime += alone;
        }
    }
    return AddVariable({{}, links, commodity}, entries, airtimeWeight * airtime);
}

void
RestrictedMaster::AddCommodity(double bits)
{
    m_lp.AddRow(1);
    m_commodities.push_back({bits, CountRows()});
}

bool
RestrictedMaster::HasRow(uint32_t cluster) const
{
    return m_rows.find(cluster) != m_rows.end();
}

bool
RestrictedMaster::Solve(Budget& budget)
{
    return m_lp.Solve(budget);
}

std::vector<Phase>
RestrictedMaster::SolveInIntegers(double most, Budget& budget)
{
    std::vector<std::size_t> groups;
    // GLPK takes no cutoff, so it is a row.
    std::vector<CoveringLp::Entry> cutoff;
    for (std::size_t c = 0; c < m_columns.size(); ++c)
    {
        if (!m_columns[c]->group.empty())
        {
            groups.push_back(c);
            cutoff.push_back({c, -1});
        }
    }
    m_lp.AddRow(-most, cutoff);
    if (!m_lp.Solve(budget))
    {
        return {};
    }
    const auto values = m_lp.SolveInIntegers(groups, budget);
    std::vector<Phase> phases;
    for (auto c : groups)
    {
        if (!values.empty() && values[c] > 0.5)
        {
            phases.push_back({m_columns[c]->group, std::round(values[c]) * m_timeUnit});
        }
    }
    return phases;
}

std::vector<Phase>
RestrictedMaster::GetPhases() const
{
    std::vector<Phase> phases;
    for (std::size_t c = 0; c < m_columns.size(); ++c)
    {
        if (!m_columns[c]->group.empty() && m_lp.GetValue(c) > 0)
        {
            phases.push_back({m_columns[c]->group, m_lp.GetValue(c) * m_timeUnit});
        }
    }
    return phases;
}

std::vector<RestrictedMaster::PathFlow>
RestrictedMaster::GetPaths() const
{
    std::vector<PathFlow> paths;
    for (std::size_t c = 0; c < m_columns.size(); ++c)
    {
        if (m_columns[c]->group.empty() && m_lp.GetValue(c) > 0)
        {
            paths.push_back({m_columns[c]->commodity, m_columns[c]->path, m_lp.GetValue(c)});
        }
    }
    return paths;
}

Prices
RestrictedMaster::GetPrices(std::size_t clusters) const
{
    // A link's price is the sum of the duals of its cluster's rows with k beyond its rank.
    std::vector<std::tuple<uint32_t, uint32_t, double>> steps;
    for (const auto& [cluster, row] : m_rows)
    {
        if (const double dual = m_lp.GetDual(row.index); dual > 0)
        {
            steps.emplace_back(cluster, row.k, dual / row.soloRate);
        }
    }
    std::sort(steps.begin(), steps.end());
    for (std::size_t i = steps.size(); i-- > 1;)
    {
        if (std::get<0>(steps[i - 1]) == std::get<0>(steps[i]))
        {
            std::get<2>(steps[i - 1]) += std::get<2>(steps[i]);
        }
    }
    Prices prices(clusters);
    for (const auto& [cluster, k, price] : steps)
    {
        prices.Append(cluster, k, price);
    }
    return prices;
}

std::vector<LinkPrice>
RestrictedMaster::GetLinkPrices() const
{
    std::vector<LinkPrice> prices;
    prices.reserve(m_rows.size());
    for (const auto& [link, row] : m_rows)
    {
        prices.push_back({link, m_lp.GetDual(row.index) / row.soloRate, row.cap});
    }
    return prices;
}

double
RestrictedMaster::GetCommodityPrice(std::size_t commodity) const
{
    return m_lp.GetDual(m_commodities[commodity].index) * m_timeUnit;
}

double
RestrictedMaster::GetPricedDemand() const
{
    double total = 0;
    for (const auto& [cluster, row] : m_rows)
    {
        total += m_lp.GetDual(row.index) * row.demand / row.soloRate;
    }
    return total;
}

void
RestrictedMaster::Tidy()
{
    // The columns of single links stay, so that the LP is feasible whatever rows are added.
    auto mayGo = [this](std::size_t c) {
        const Column& group = m_columns[c]->group;
        return group.size() != 1 || group.front().count > 1;
    };
    for (auto dropped : m_lp.DropIdleColumns(mayGo))
    {
        m_variables.erase(m_variables.find(*m_columns[dropped]));
        m_columns[dropped] = nullptr;
    }
    m_columns.erase(std::remove(m_columns.begin(), m_columns.end(), nullptr), m_columns.end());
}

bool
RestrictedMaster::Variable::operator<(const Variable& other) const
{
    if (commodity != other.commodity || path != other.path)
    {
        return std::tie(commodity, path) < std::tie(other.commodity, other.path);
    }
    return ByProfile()(group, other.group);
}

bool
RestrictedMaster::AddVariable(Variable variable,
                              const std::vector<CoveringLp::Entry>& entries,
                              double cost)
{
    const auto [stored, isNew] = m_variables.insert(std::move(variable));
    if (isNew)
    {
        m_lp.AddColumn(entries, cost);
        m_columns.push_back(&*stored);
    }
    return isNew;
}

} // namespace ns3::mccr
