// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-link-estimate.h"

#include "../device/mccr-clock.h"
#include "../problem/mccr-decibels.h"

#include <numeric>

namespace ns3::mccr
{

namespace
{

/// Enough frames to find the best reserve under fading to within a few percent of its goodput.
constexpr std::size_t MOST_SAMPLES = 96;
/// A slow link would take minutes to replace them all, so old ones go, down to a few.
constexpr double OLDEST_SECONDS = 2;
constexpr std::size_t FEWEST_SAMPLES = 24;
/// With more losses than this, a packet would too often use up its retries.
constexpr double LEAST_COVERAGE = 0.36;
/// A loss also costs delay, and TCP more, so a smaller reserve must carry this much more.
constexpr double LEAST_GAIN_FOR_LOSSES = 1.03;
constexpr double BROADCAST_COVERAGE = 0.9;
/// A run of losses that is less likely than this means that the air has changed.
constexpr double UNLIKELY = 0.005;
/// A frame that needs less than this fraction of the floor shows that the change is over.
constexpr double CLEARLY_BETTER = 0.7;
/// One frame lowers the rate by at most this factor for a fade, which may be over by the next.
constexpr double STEEPEST_FALL = 3;
/// Planning again costs time, so it must gain this much.
constexpr double LEAST_GAIN_FOR_REPLANNING = 1.15;
/// Caution doubles with each change and fades with each success, so a link that goes on getting
/// worse loses about one frame in thirty.
constexpr double FIRST_CAUTION_DB = 0.02;
constexpr double MOST_CAUTION_DB = 3;
constexpr double CAUTION_KEPT = 0.975;
/// Less than this above 1 is rounding.
constexpr double ROUNDING = 1 + 1e-9;

Reserve
GetUnion(const Reserve& a, const Reserve& b)
{
    return {std::max(a.fade, b.fade), std::max(a.noise, b.noise)};
}

bool
Covers(const Reserve& reserve, const Reserve& needed)
{
    return needed.GetTotal() <= reserve.GetTotal() * ROUNDING;
}

} // namespace

double
GetLeastSinr(const RateFunction& rate, double wanted, double limit)
{
    double low = 1e-15 * limit;
    double high = limit;
    for (int step = 0; step < 40; ++step)
    {
        const double middle = std::sqrt(low * high);
        (rate(middle) >= wanted ? high : low) = middle;
    }
    return high;
}

Reserve
GetNeededReserve(const Listener& planned,
                 const Measurement& met,
                 const RateFunction& rate,
                 bool isAtCapacity)
{
    if (!met.loss && met.foreign == 0 && planned.snr <= met.signal * ROUNDING)
    {
        return {};
    }
    // Nothing is learnt beyond this, and the sums stay finite.
    const double signal = std::max(met.signal, 1e-12 * planned.snr);
    const double heard = met.sinr > 0 ? met.signal / met.sinr : 1;
    const double noise = std::clamp(heard - 1, 0.0, met.foreign);
    const double plannedSinr =
        GetLeastSinr(rate, met.rate, planned.snr / planned.reserve.GetTotal());
    const double sinrAtPlannedNoise = signal / (heard - noise + planned.reserve.noise);
    // A step of a table, or a broadcast's rate, may lie well below what the plan allowed.
    const double own = isAtCapacity && rate.IsShannon() ? 0 : planned.snr / signal;
    const double fade = std::max(own, planned.reserve.fade * plannedSinr / sinrAtPlannedNoise);
    return {fade > ROUNDING ? fade : 1, noise};
}

bool
LinkEstimate::Add(const Reserve& needed,
                  bool wasLost,
                  const Listener& planned,
                  const RateFunction& rate)
{
    const bool isExplained = needed.fade <= planned.reserve.fade * ROUNDING &&
                             needed.noise <= planned.reserve.noise * ROUNDING;
    m_losses = wasLost && !isExplained ? m_losses + 1 : 0;
    const bool hasChanged =
        m_losses > 0 && std::pow(1 - GetCoverage(planned.reserve), m_losses) < UNLIKELY;
    if (hasChanged)
    {
        m_floor = GetUnion(m_floor, needed);
        m_floorAge = 0;
        m_cautionDb = std::clamp(2 * m_cautionDb, FIRST_CAUTION_DB, MOST_CAUTION_DB);
    }
    else if (++m_floorAge > MOST_SAMPLES || needed.GetTotal() < CLEARLY_BETTER * m_floor.GetTotal())
    {
        m_floor = {};
    }
    m_cautionDb *= wasLost ? 1 : CAUTION_KEPT;

    m_samples.push_back({needed, GetNow()});
    while (m_samples.size() > MOST_SAMPLES ||
           (m_samples.size() > FEWEST_SAMPLES &&
            ToSeconds(GetNow() - m_samples.front().tick) > OLDEST_SECONDS))
    {
        m_samples.pop_front();
    }
    const auto covers = GetCovers();
    double most = -1;
    for (std::size_t n = covers.size();
         static_cast<double>(n) >= LEAST_COVERAGE * static_cast<double>(covers.size());
         --n)
    {
        const double carried =
            static_cast<double>(n) * rate(planned.snr / covers[n - 1].GetTotal());
        if (carried > LEAST_GAIN_FOR_LOSSES * most)
        {
            m_best = covers[n - 1];
            most = carried;
        }
    }
    m_mostFade = INFINITY;
    const double slowest = rate(planned.snr / planned.reserve.GetTotal()) / STEEPEST_FALL;
    if (rate(planned.snr / GetReserve().fade) < slowest)
    {
        m_mostFade = planned.snr / GetLeastSinr(rate, slowest, planned.snr);
    }
    return hasChanged;
}

Reserve
LinkEstimate::GetReserve() const
{
    Reserve reserve = GetUnion(m_best, m_floor);
    reserve.fade *= reserve.GetTotal() > 1 ? FromDb(m_cautionDb) : 1;
    reserve.fade = std::min(reserve.fade, m_mostFade);
    return reserve;
}

Reserve
LinkEstimate::GetSafeReserve() const
{
    const auto covers = GetCovers();
    Reserve reserve = GetUnion(
        GetReserve(),
        covers[static_cast<std::size_t>(BROADCAST_COVERAGE * static_cast<double>(covers.size()))]);
    // A few frames have hardly met the deep fades.
    reserve.fade *= covers.size() < FEWEST_SAMPLES ? std::min(reserve.fade, 4.0) : 1;
    return reserve;
}

bool
LinkEstimate::Beats(const Listener& planned, const RateFunction& rate) const
{
    auto getGoodput = [&](const Reserve& reserve) {
        return GetCoverage(reserve) * rate(planned.snr / reserve.GetTotal());
    };
    return getGoodput(GetReserve()) > LEAST_GAIN_FOR_REPLANNING * getGoodput(planned.reserve);
}

bool
LinkEstimate::IsClean() const
{
    return m_floor.GetTotal() == 1 && GetCoverage({}) == 1;
}

std::vector<Reserve>
LinkEstimate::GetCovers() const
{
    std::vector<Reserve> covers;
    covers.reserve(m_samples.size());
    for (const auto& sample : m_samples)
    {
        covers.push_back(sample.needed);
    }
    std::stable_sort(covers.begin(), covers.end(), [](auto& a, auto& b) {
        return a.GetTotal() < b.GetTotal();
    });
    std::partial_sum(covers.begin(), covers.end(), covers.begin(), GetUnion);
    return covers;
}

double
LinkEstimate::GetCoverage(const Reserve& reserve) const
{
    const auto count = std::count_if(m_samples.begin(), m_samples.end(), [&](const Sample& sample) {
        return Covers(reserve, sample.needed);
    });
    return m_samples.empty() ? 1
                             : static_cast<double>(count) / static_cast<double>(m_samples.size());
}

} // namespace ns3::mccr
