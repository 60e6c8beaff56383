// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-exchange-table.h"

#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"
#include "../mccr-clock.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/range/irange.hpp>

namespace ns3::mccr
{

namespace
{

/// Thresholds are searched in hundredths of a dB, from -30 to 70 dB.
constexpr int STEPS_PER_DB = 100;
constexpr int LOWEST_STEP = -30 * STEPS_PER_DB;
constexpr int HIGHEST_STEP = 70 * STEPS_PER_DB;

/// The first number from low on that fails a test, or else high. None after it passes.
template <typename Number, typename Test>
Number
FindFirstFailing(Number low, Number high, Test passes)
{
    const auto numbers = boost::irange(low, high);
    return low + static_cast<Number>(std::partition_point(numbers.begin(), numbers.end(), passes) -
                                     numbers.begin());
}

} // namespace

ExchangeTable::ExchangeTable(std::shared_ptr<const ExchangeFormat> format,
                             double frameErrorRate,
                             double slot)
    : m_format(std::move(format))
{
    RequireFrameErrorRate(frameErrorRate);
    for (uint32_t mcs = 0; mcs < m_format->mcsCount; ++mcs)
    {
        m_frameTicks = std::min(m_frameTicks, m_format->GetTicks(mcs, m_format->maxBodyBytes));
    }
    m_period = static_cast<double>(m_frameTicks + m_format->gap);
    if (slot > 0)
    {
        FitInto(slot);
    }
    AddRows(frameErrorRate);
}

void
ExchangeTable::FitInto(double slot)
{
    const double slotTicks = slot * GetTicksPerSecond();
    m_period = slotTicks / std::ceil(slotTicks / m_period * (1 - 1e-12));
    const int64_t room = static_cast<int64_t>(m_period * (1 + 1e-12)) - m_format->gap;
    // A frame lasts whole symbols.
    m_frameTicks = 0;
    for (uint32_t mcs = 0; mcs < m_format->mcsCount; ++mcs)
    {
        if (GetCapacity(mcs, room) > 0)
        {
            m_frameTicks =
                std::max(m_frameTicks, m_format->GetTicks(mcs, GetLargestBody(mcs, room)));
        }
    }
    if (m_frameTicks == 0)
    {
        const int64_t shortest = GetTicks(m_format->mcsCount - 1, 1) + m_format->gap;
        throw Error(Join("a slot of ",
                         FormatSeconds(slot),
                         " holds no frame of these radios; the shortest takes ",
                         FormatSeconds(ToSeconds(shortest)),
                         " with its gaps"));
    }
}

void
ExchangeTable::AddRows(double frameErrorRate)
{
    std::vector<Row> rows;
    for (uint32_t mcs = 0; mcs < m_format->mcsCount; ++mcs)
    {
        const uint32_t payload = GetCapacity(mcs, m_frameTicks);
        const uint32_t body = GetLargestBody(mcs, m_frameTicks);
        auto losesTooMany = [&](int step) {
            return !(m_format->GetErrorRate(mcs, body, FromDb(1.0 * step / STEPS_PER_DB)) <=
                     frameErrorRate);
        };
        if (payload > 0 && !losesTooMany(HIGHEST_STEP))
        {
            const int step = FindFirstFailing(LOWEST_STEP, HIGHEST_STEP, losesTooMany);
            rows.push_back(
                {mcs,
                 payload,
                 {1.0 * step / STEPS_PER_DB, 8 * payload * GetTicksPerSecond() / m_period}});
        }
    }
    std::stable_sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) {
        return std::pair(a.step.sinrDb, -a.step.rate) < std::pair(b.step.sinrDb, -b.step.rate);
    });
    for (const Row& row : rows)
    {
        if (m_rows.empty() || row.step.rate > m_rows.back().step.rate)
        {
            m_rows.push_back(row);
        }
    }
    if (m_rows.empty())
    {
        throw Error(Join("the radios' error model loses more than ",
                         frameErrorRate,
                         " of the frames at any SINR"));
    }
}

std::vector<RateStep>
ExchangeTable::GetSteps(double marginDb) const
{
    std::vector<RateStep> steps;
    steps.reserve(m_rows.size());
    for (const Row& row : m_rows)
    {
        steps.push_back({row.step.sinrDb + marginDb, row.step.rate});
    }
    return steps;
}

const ExchangeTable::Row*
ExchangeTable::Find(double rate) const
{
    const auto row = std::find_if(m_rows.begin(), m_rows.end(), [=](const Row& candidate) {
        return rate <= candidate.step.rate * (1 + 1e-9);
    });
    return row == m_rows.end() ? nullptr : &*row;
}

uint32_t
ExchangeTable::GetCapacity(uint32_t mcs, int64_t ticks) const
{
    const uint32_t body = GetLargestBody(mcs, ticks);
    return body - std::min(body, m_format->GetOverhead(body));
}

int64_t
ExchangeTable::GetTicks(uint32_t mcs, uint32_t payloadBytes) const
{
    return m_format->GetTicks(mcs, GetBody(mcs, payloadBytes, 0));
}

uint32_t
ExchangeTable::GetBody(uint32_t mcs, uint32_t payloadBytes, int64_t ticks) const
{
    uint32_t body = payloadBytes;
    if (m_format->isAcknowledged && ticks > 0)
    {
        body = std::max(body, GetLargestBody(mcs, ticks - 1) + 1);
    }
    // A larger body may have more overhead.
    while (body < payloadBytes + m_format->GetOverhead(body))
    {
        body = payloadBytes + m_format->GetOverhead(body);
    }
    return body;
}

uint32_t
ExchangeTable::GetLargestBody(uint32_t mcs, int64_t ticks) const
{
    auto fits = [&](uint32_t body) { return m_format->GetTicks(mcs, body) <= ticks; };
    return FindFirstFailing(1U, m_format->maxBodyBytes + 1, fits) - 1;
}

void
RequireFrameErrorRate(double frameErrorRate)
{
    if (!(frameErrorRate >= 1e-9 && frameErrorRate <= 0.5))
    {
        throw Error(Join("the frame error rate must be from 1e-9 to 0.5, not ", frameErrorRate));
    }
}

} // namespace ns3::mccr
