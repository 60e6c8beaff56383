// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-radio-model.h"

#include "../mccr-magnitude.h"
#include "../mccr-power-sum.h"

#include <numeric>

namespace ns3::mccr
{

namespace
{

/// The slope of a stepped rate is taken over this factor on the interference, each way.
constexpr double SMOOTHING = 1.4;

} // namespace

RadioModel::RadioModel(const std::vector<Link>& links,
                       std::shared_ptr<const double> powers,
                       std::shared_ptr<const double> ackPowers,
                       bool isOneRow,
                       RateFunction rate,
                       const ReceiverRules& rules)
    : m_powers(std::move(powers)),
      m_ackPowers(std::move(ackPowers)),
      m_ackSinr(ReadAckSinr(rules)),
      m_stride(isOneRow ? 0 : links.size()),
      m_rate(std::move(rate)),
      m_singleReception(ImpliesSingleReception(rules))
{
    std::vector<uint32_t> names;
    for (const auto& link : links)
    {
        names.insert(names.end(), {link.sender, link.receiver});
    }
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());

    std::vector<Entry> entries;
    entries.reserve(links.size());
    for (uint32_t i = 0; i < links.size(); ++i)
    {
        entries.push_back(
            {FindPlace(names, links[i].sender), FindPlace(names, links[i].receiver), i, i});
    }
    m_names = std::make_shared<std::vector<uint32_t>>(std::move(names));
    SetLinks(std::move(entries), rules);
    FindShortcuts(isOneRow);
    CountModes(1);
}

RadioModel::RadioModel(std::vector<uint32_t> names,
                       std::shared_ptr<const double> powers,
                       RateFunction rate,
                       const ReceiverRules& rules)
    : m_names(std::make_shared<std::vector<uint32_t>>(std::move(names))),
      m_powers(std::move(powers)),
      m_ackPowers(rules.ackSinr ? m_powers : nullptr),
      m_ackSinr(ReadAckSinr(rules)),
      m_stride(CountNodes()),
      m_rate(std::move(rate)),
      m_singleReception(ImpliesSingleReception(rules))
{
    std::vector<Entry> entries;
    entries.reserve(m_stride * m_stride);
    for (uint32_t receiver = 0; receiver < CountNodes(); ++receiver)
    {
        for (uint32_t sender = 0; sender < CountNodes(); ++sender)
        {
            entries.push_back({sender, receiver, receiver, sender});
        }
    }
    if (rules.lockSnr)
    {
        m_locks = std::make_shared<MeshLocks>(rules, *m_names, m_rate);
    }
    SetLinks(std::move(entries), rules);
    FindShortcuts(false);
    CountModes(1);
}

void
RadioModel::SetLinks(std::vector<Entry> entries, const ReceiverRules& rules)
{
    for (std::size_t i = 0; i < entries.size() && RestrictsLinks(rules); ++i)
    {
        Entry& link = entries[i];
        link.leastSignal = ReadLeastSignal(rules,
                                           (*m_names)[link.sender],
                                           (*m_names)[link.receiver],
                                           HasAcks() ? GetAckPower(link, link) : 0);
    }
    m_links = std::make_shared<std::vector<Entry>>(std::move(entries));
    if (!rules.leastSnr)
    {
        return;
    }
    std::vector<double> least;
    least.reserve(CountNodes());
    for (uint32_t name : *m_names)
    {
        least.push_back(ReadLeastSnr(rules, name));
    }
    m_leastSnr = std::make_shared<std::vector<double>>(std::move(least));
}

std::pair<Problem::Snr, ReceiverRules>
RadioModel::DescribeNodes() const
{
    auto find = [this](uint32_t name) { return FindPlace(*m_names, name); };
    ReceiverRules rules(m_singleReception);
    if (m_leastSnr)
    {
        rules.leastSnr = [this, find](uint32_t node) { return (*m_leastSnr)[find(node)]; };
    }
    if (HasAcks())
    {
        rules.ackSinr = m_ackSinr;
    }
    // A pair that carries has had its acknowledgement looked at, and the reverse pair with it.
    rules.carries = [this, find](uint32_t from, uint32_t to) {
        auto isUsable = [&](uint32_t a, uint32_t b) {
            return std::isfinite((*m_links)[find(b) * m_stride + find(a)].leastSignal);
        };
        return isUsable(from, to) || (HasAcks() && isUsable(to, from));
    };
    if (m_locks)
    {
        rules.lockSnr = [this, find](uint32_t node) { return m_locks->GetLockSnr(find(node)); };
        rules.delay = [this, find](uint32_t from, uint32_t to) {
            return m_locks->GetDelay(find(from), find(to));
        };
        rules.captureWindow = m_locks->GetCaptureWindow();
    }
    auto snr = [this, find](uint32_t from, uint32_t to) {
        return m_powers.get()[find(to) * m_stride + find(from)];
    };
    return {snr, rules};
}

void
RadioModel::FindShortcuts(bool isOneRow)
{
    static_assert(std::tuple_size_v<Claims> == 2,
                  "where a new claim binds, clear the shortcuts that it breaks");
    m_shortcuts.oneReceiver = isOneRow && !m_singleReception;
    m_shortcuts.channelsAlike = true;
    // Whom a sender serves decides where the acknowledgement comes from.
    m_shortcuts.interferenceBySender = !HasAcks();
}

const char*
RadioModel::DescribeConflict(std::size_t own, std::size_t other) const
{
    if (own == 0)
    {
        return other == 0 ? "its sender is already sending" : "its sender is receiving";
    }
    if (other == 0)
    {
        return "its receiver is sending";
    }
    return m_singleReception ? "its receiver is already receiving"
                             : "its receiver is tuned to another channel";
}

RadioModel
RadioModel::With(const RadioChoices& choices) const
{
    RadioModel chosen = *this;
    chosen.m_levels = std::make_shared<PowerLevels>(choices);
    chosen.CountModes(choices.channels);
    return chosen;
}

RadioModel
RadioModel::With(Shortcuts allowed) const
{
    RadioModel plain = *this;
    plain.m_shortcuts.oneReceiver &= allowed.oneReceiver;
    plain.m_shortcuts.channelsAlike &= allowed.channelsAlike;
    plain.m_shortcuts.interferenceBySender &= allowed.interferenceBySender;
    return plain;
}

RadioModel
RadioModel::Select(const std::vector<uint32_t>& links) const
{
    std::vector<Entry> entries;
    entries.reserve(links.size());
    for (auto link : links)
    {
        entries.push_back((*m_links)[link]);
    }
    RadioModel part = *this;
    part.m_links = std::make_shared<std::vector<Entry>>(std::move(entries));
    part.CountModes(m_channels);
    return part;
}

void
RadioModel::CountModes(uint32_t channels)
{
    std::vector<bool> sends(CountNodes());
    std::vector<bool> receives(CountNodes());
    m_mostLevels = 1;
    for (const auto& link : *m_links)
    {
        if (!sends[link.sender])
        {
            m_mostLevels = std::max<uint16_t>(m_mostLevels, GetLevels(link.sender).size());
        }
        sends[link.sender] = true;
        receives[link.receiver] = true;
    }
    m_senders = std::count(sends.begin(), sends.end(), true);
    const uint32_t receivers = std::count(receives.begin(), receives.end(), true);
    m_channels = channels;
    if (m_shortcuts.channelsAlike)
    {
        m_channels = std::clamp(std::min(m_senders, receivers), 1U, channels);
    }
}

Group
RadioModel::ToCanonical(Group group) const
{
    std::sort(group.begin(), group.end(), [](Mode a, Mode b) { return a.link < b.link; });
    if (!m_shortcuts.channelsAlike)
    {
        return group;
    }
    std::vector<uint16_t> seen;
    for (auto& mode : group)
    {
        const std::size_t place = std::find(seen.begin(), seen.end(), mode.channel) - seen.begin();
        if (place == seen.size())
        {
            seen.push_back(mode.channel);
        }
        mode.channel = place;
    }
    return group;
}

bool
RadioModel::DecodesOneAtATime() const
{
    const RateShape* shape = m_rate.GetShape();
    // With a little to spare, so that no rounding can let two through.
    const bool needsToBeLouder = shape && !shape->thresholds.empty() &&
                                 shape->thresholds.front() > 1.001 * shape->spreadingGain;
    return m_singleReception || (needsToBeLouder && m_shortcuts.interferenceBySender);
}

double
RadioModel::GetSlope(const ResolvedMode& mode, double interference) const
{
    const double all = 1 + interference;
    if (m_rate.IsShannon())
    {
        const double signal = m_rate.GetShape()->spreadingGain * mode.signal;
        return m_rate.GetShape()->bitsPerNat * signal / (all * (all + signal));
    }
    return (GetRate(mode, all / SMOOTHING - 1) - GetRate(mode, all * SMOOTHING - 1)) /
           (all * (SMOOTHING - 1 / SMOOTHING));
}

double
RadioModel::GetTolerance(Mode mode, double rate) const
{
    // Bisection on the logarithm of noise plus interference serves any rate function.
    double low = 0;
    double high = std::log(MAX_MAGNITUDE) * 2;
    for (int step = 0; step < 50; ++step)
    {
        const double middle = (low + high) / 2;
        (GetRate(mode, std::expm1(middle)) >= rate ? low : high) = middle;
    }
    return std::expm1(low);
}

void
RadioModel::Evaluate(const SenderArrays& senders,
                     std::size_t first,
                     const double* interference,
                     double factor,
                     const double* row,
                     double* sum,
                     double* value) const
{
    if (const RateShape* shape = m_rate.GetShape())
    {
        Appraise(*shape, senders, first, interference, factor, row, sum, value);
        return;
    }
    const std::size_t size = senders.options * senders.stride;
    AddRow(interference, factor, row, size, sum);
    for (std::size_t sender = first; sender < senders.stride; ++sender)
    {
        value[sender] = 0;
        for (std::size_t at = sender; at < size; at += senders.stride)
        {
            if (senders.weight[at] > 0 && sum[at] < BLOCKED / 2)
            {
                const double rate = m_rate(GetSinr(senders.signal[at], std::max(0.0, sum[at])));
                const double capped = senders.cap ? std::min(rate, senders.cap[at]) : rate;
                value[sender] = std::max(value[sender], senders.weight[at] * capped);
            }
        }
    }
}

double
RadioModel::GetAckAffectance(Mode from, Mode to) const
{
    if (!HasAcks() || from.channel != to.channel)
    {
        return 0;
    }
    const Entry& link = (*m_links)[to.link];
    const double power = GetAckPower((*m_links)[from.link], link);
    const double tolerance = GetAckPower(link, link) / m_ackSinr - 1;
    if (power == 0)
    {
        return 0;
    }
    return power < 2 * tolerance ? power / tolerance : 2;
}

std::vector<double>
RadioModel::GetInterference(const Group& group) const
{
    auto interference = SumPowers(group);
    for (std::size_t to = 0; to < group.size() && HasAcks(); ++to)
    {
        double affectance = 0;
        for (std::size_t from = 0; from < group.size(); ++from)
        {
            affectance += from == to ? 0 : GetAckAffectance(group[from], group[to]);
        }
        if (affectance > 1)
        {
            interference[to] = BLOCKED;
        }
    }
    return interference;
}

std::vector<double>
RadioModel::SumPowers(const Group& group) const
{
    std::vector<ResolvedMode> modes;
    modes.reserve(group.size());
    for (const auto& mode : group)
    {
        modes.push_back(Resolve(mode));
    }
    std::vector<double> interference(group.size());
    if (m_stride == 0)
    {
        // All links have one receiver, which is on one channel.
        PowerSum total;
        for (const auto& mode : modes)
        {
            total.Add(mode.signal);
        }
        for (std::size_t i = 0; i < modes.size(); ++i)
        {
            interference[i] = total.Without(modes[i].signal);
        }
        return interference;
    }
    std::vector<uint32_t> order(group.size());
    std::iota(order.begin(), order.end(), 0);
    auto isBefore = [&](uint32_t a, uint32_t b) { return group[a].channel < group[b].channel; };
    if (!std::is_sorted(order.begin(), order.end(), isBefore))
    {
        std::stable_sort(order.begin(), order.end(), isBefore);
    }
    for (auto first = order.begin(); first != order.end();)
    {
        const auto last = std::upper_bound(first, order.end(), *first, isBefore);
        for (auto to = first; to != last; ++to)
        {
            double sum = 0;
            for (auto from = first; from != last; ++from)
            {
                sum += from == to ? 0 : modes[*to].GetPowerFrom(modes[*from]);
            }
            interference[*to] = sum;
        }
        first = last;
    }
    return interference;
}

std::vector<double>
RadioModel::GetRates(const Group& group) const
{
    auto rates = GetInterference(group);
    for (std::size_t i = 0; i < group.size(); ++i)
    {
        rates[i] = GetRate(group[i], rates[i]);
    }
    return rates;
}

std::vector<double>
RadioModel::GetRatesDespiteConflicts(const Group& group) const
{
    auto rates = GetRates(group);
    for (std::size_t i = 0; i < group.size(); ++i)
    {
        for (std::size_t k = 0; k < i; ++k)
        {
            if (InConflict(group[i], group[k]))
            {
                rates[i] = rates[k] = 0;
            }
        }
    }
    return rates;
}

uint32_t
FindPlace(const std::vector<uint32_t>& names, uint32_t name)
{
    return std::lower_bound(names.begin(), names.end(), name) - names.begin();
}

} // namespace ns3::mccr
