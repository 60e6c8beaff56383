// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-restricted-master.h"

namespace ns3::mccr
{

RestrictedMaster::RestrictedMaster(const Model& model)
    : m_model(model),
      m_timeUnit(model.GetTimeUnit()),
      m_rows(model.clusters.size())
{
    // Rows first, since a new row looks at every column.
    const auto tdma = model.GetTdma();
    for (const auto& [solo, duration] : tdma)
    {
        AddRow(solo.front().cluster, model.clusters[solo.front().cluster].links.size());
    }
    for (const auto& [solo, duration] : tdma)
    {
        AddColumn(solo);
    }
}

bool
RestrictedMaster::AddColumn(const Column& column)
{
    const auto [stored, isNew] = m_profiles.insert(column);
    if (!isNew)
    {
        return false;
    }
    std::vector<CoveringLp::Entry> entries;
    for (const auto& entry : column)
    {
        for (const auto& [k, row] : m_rows[entry.cluster])
        {
            entries.push_back({row, GetCoefficient(entry, k)});
        }
    }
    m_lp.AddColumn(entries);
    m_columns.push_back(&*stored);
    return true;
}

bool
RestrictedMaster::AddRow(uint32_t cluster, uint32_t k)
{
    if (!m_rows[cluster].emplace(k, m_rowCount).second)
    {
        return false;
    }
    std::vector<CoveringLp::Entry> entries;
    for (std::size_t c = 0; c < m_columns.size(); ++c)
    {
        if (const ColumnEntry* entry = FindEntry(*m_columns[c], cluster))
        {
            entries.push_back({c, GetCoefficient(*entry, k)});
        }
    }
    const Cluster& links = m_model.clusters[cluster];
    m_lp.AddRow(links.largest[k] / links.soloRate / m_timeUnit, entries);
    ++m_rowCount;
    return true;
}

bool
RestrictedMaster::Solve(Budget& budget)
{
    return m_lp.Solve(budget);
}

std::vector<Phase>
RestrictedMaster::GetPhases() const
{
    std::vector<Phase> phases;
    for (std::size_t c = 0; c < m_columns.size(); ++c)
    {
        if (m_lp.GetValue(c) > 0)
        {
            phases.push_back({*m_columns[c], m_lp.GetValue(c) * m_timeUnit});
        }
    }
    return phases;
}

Prices
RestrictedMaster::GetPrices() const
{
    Prices prices(m_rows.size());
    std::vector<std::pair<uint32_t, double>> steps;
    for (uint32_t j = 0; j < m_rows.size(); ++j)
    {
        // A link's price is the sum of the duals of the rows with k beyond its rank.
        steps.clear();
        double price = 0;
        for (auto row = m_rows[j].rbegin(); row != m_rows[j].rend(); ++row)
        {
            if (const double dual = m_lp.GetDual(row->second); dual > 0)
            {
                price += dual / m_model.clusters[j].soloRate;
                steps.emplace_back(row->first, price);
            }
        }
        for (auto step = steps.rbegin(); step != steps.rend(); ++step)
        {
            prices.Append(j, step->first, step->second);
        }
    }
    return prices;
}

double
RestrictedMaster::GetPricedDemand() const
{
    double total = 0;
    for (uint32_t j = 0; j < m_rows.size(); ++j)
    {
        for (const auto& [k, row] : m_rows[j])
        {
            total +=
                m_lp.GetDual(row) * m_model.clusters[j].largest[k] / m_model.clusters[j].soloRate;
        }
    }
    return total;
}

void
RestrictedMaster::Tidy()
{
    // Solo columns stay, so that the LP is feasible whatever rows are added.
    auto isShared = [this](std::size_t c) {
        return m_columns[c]->size() > 1 || m_columns[c]->front().count > 1;
    };
    for (auto dropped : m_lp.DropIdleColumns(isShared))
    {
        m_profiles.erase(m_profiles.find(*m_columns[dropped]));
        m_columns[dropped] = nullptr;
    }
    m_columns.erase(std::remove(m_columns.begin(), m_columns.end(), nullptr), m_columns.end());
}

double
RestrictedMaster::GetCoefficient(const ColumnEntry& entry, uint32_t k) const
{
    return entry.rate * std::min(k, entry.count) / m_model.clusters[entry.cluster].soloRate;
}

} // namespace ns3::mccr
