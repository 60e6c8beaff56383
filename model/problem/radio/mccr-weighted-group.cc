// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-weighted-group.h"

namespace ns3::mccr
{

namespace
{

/// A smaller gain, relative to the value at stake, is rounding.
constexpr double LEAST_GAIN = 1e-9;
/// Taking out a power so many times what remains would leave too few digits of that.
constexpr double MOST_CANCELLATION = 1e6;

std::size_t
CountBlocks(std::size_t members)
{
    return (members + LANES - 1) / LANES;
}

} // namespace

WeightedGroup::WeightedGroup(const RadioModel& ofLinks,
                             const std::vector<Weight>& weights,
                             std::size_t options)
    : GroupState(ofLinks),
      m_weights(weights),
      m_options(options),
      m_channels(ofLinks.CountChannels())
{
}

void
WeightedGroup::Assign(const Group& modes)
{
    for (const auto& mode : GetModes())
    {
        Unregister(mode.link);
        m_channels[mode.channel].members.clear();
    }
    for (const auto& mode : modes)
    {
        if (mode.channel < m_channels.size() && GetOccupancy().IsFree(mode))
        {
            Register(mode);
            m_channels[mode.channel].members.push_back(radio.Resolve(mode));
        }
    }
    for (auto& channel : m_channels)
    {
        for (std::size_t member = 0; member < channel.members.size(); ++member)
        {
            Pack(channel, member);
        }
        for (std::size_t block = 0; block < CountBlocks(channel.members.size()); ++block)
        {
            Evaluate(channel, block, channel.members.front(), 0, true);
        }
    }
}

GroupState::Trial
WeightedGroup::Try(uint32_t link, double threshold)
{
    const ResolvedMode full = radio.Resolve({link});
    m_receptions.clear();
    for (uint16_t channel = 0; channel < radio.CountChannels(); ++channel)
    {
        if (GetOccupancy().IsFree({link, 0, channel}))
        {
            m_receptions.push_back(Listen(full, channel, link));
        }
    }
    // Of equal modes it takes the quietest channel and the highest level, which can bear the most
    // interference.
    std::sort(m_receptions.begin(), m_receptions.end(), [](auto& a, auto& b) {
        return std::tie(a.interference, a.channel) < std::tie(b.interference, b.channel);
    });

    Trial trial;
    for (const auto& reception : m_receptions)
    {
        for (uint16_t level = 0; level < radio.CountLevels(link); ++level)
        {
            const Mode mode{link, level, reception.channel};
            if (const double gain = GetGain(mode, reception, threshold); gain > threshold)
            {
                trial.mode = mode;
                trial.gain = threshold = gain;
            }
        }
        const double rest = reception.interference - reception.loudestPower;
        if (reception.loudestPower > 0 && (trial.obstacle == NO_LINK || rest < trial.interference))
        {
            trial.interference = rest;
            trial.obstacle = m_channels[reception.channel].members[reception.loudest].mode.link;
        }
    }
    return trial;
}

double
WeightedGroup::GetValueAt(uint32_t link, double interference)
{
    // The other links of a chain may hear less, but none has a higher value alone.
    const auto& [perBit, cap, alternative] = m_weights[link];
    ++m_work;
    return perBit * std::min(cap, radio.GetRate({link}, alternative == NO_LINK ? interference : 0));
}

double
WeightedGroup::GetRemovalGain(uint32_t link)
{
    const ResolvedMode leaver = radio.Resolve(GetMode(link));
    Channel& channel = m_channels[leaver.mode.channel];
    double gain = 0;
    for (std::size_t block = 0; block < CountBlocks(channel.members.size()); ++block)
    {
        gain += Evaluate(channel, block, leaver, -1, false);
    }
    return gain;
}

Group
WeightedGroup::GetModes() const
{
    Group modes;
    for (const auto& channel : m_channels)
    {
        for (const auto& member : channel.members)
        {
            modes.push_back(member.mode);
        }
    }
    return modes;
}

Group
WeightedGroup::GetServedModes()
{
    Group modes = GetModes();
    for (auto& mode : modes)
    {
        mode.link =
            Pick(mode, Listen(radio.Resolve(mode), mode.channel, mode.link).interference).first;
    }
    return modes;
}

double
WeightedGroup::GetValue() const
{
    double value = 0;
    for (const auto& channel : m_channels)
    {
        for (std::size_t member = 0; member < channel.members.size(); ++member)
        {
            value += channel.values[member];
        }
    }
    return value;
}

void
WeightedGroup::OnAdded(Mode mode)
{
    Channel& channel = m_channels[mode.channel];
    channel.members.push_back(radio.Resolve(mode));
    Pack(channel, channel.members.size() - 1);
    for (std::size_t block = 0; block < CountBlocks(channel.members.size()); ++block)
    {
        Evaluate(channel, block, channel.members.back(), 1, true);
    }
}

void
WeightedGroup::OnRemoved(Mode mode)
{
    Channel& channel = m_channels[mode.channel];
    auto& members = channel.members;
    const auto place = std::find_if(members.begin(), members.end(), [&](auto& member) {
        return member.mode.link == mode.link;
    });
    const ResolvedMode leaver = *place;
    // The last member takes its place.
    const std::size_t member = place - members.begin();
    for (std::size_t option = 0; option < m_options; ++option)
    {
        const std::size_t from = GetPlace(members.size() - 1, option);
        const std::size_t to = GetPlace(member, option);
        channel.options[to] = channel.options[from];
        for (auto* array : {&channel.signal, &channel.weight, &channel.cap, &channel.heard})
        {
            (*array)[to] = (*array)[from];
        }
    }
    if (radio.HasAcks())
    {
        channel.ackAffectances[member] = channel.ackAffectances[members.size() - 1];
    }
    *place = members.back();
    members.pop_back();
    for (std::size_t block = 0; block < CountBlocks(members.size()); ++block)
    {
        Evaluate(channel, block, leaver, -1, true);
    }
}

WeightedGroup::Reception
WeightedGroup::Listen(const ResolvedMode& mode, uint16_t channel, uint32_t except)
{
    const auto& members = m_channels[channel].members;
    Reception reception{0, channel, 0, 0};
    for (uint32_t m = 0; m < members.size(); ++m)
    {
        const double power = members[m].mode.link == except ? 0 : mode.GetPowerFrom(members[m]);
        reception.interference += power;
        reception.loudest = power > reception.loudestPower ? m : reception.loudest;
        reception.loudestPower = std::max(reception.loudestPower, power);
    }
    m_work += static_cast<double>(members.size()) / 4;
    return reception;
}

double
WeightedGroup::SumAckAffectance(Mode mode)
{
    double sum = 0;
    const auto& members = m_channels[mode.channel].members;
    for (const auto& member : members)
    {
        sum += member.mode.link == mode.link ? 0 : radio.GetAckAffectance(member.mode, mode);
    }
    m_work += static_cast<double>(members.size()) / 2;
    return sum;
}

std::pair<uint32_t, double>
WeightedGroup::Pick(Mode first, double interference)
{
    std::pair<uint32_t, double> best{first.link, 0};
    for (Mode mode = first; mode.link != NO_LINK; mode.link = m_weights[mode.link].alternative)
    {
        const ResolvedMode resolved = radio.Resolve(mode);
        if (mode.link != first.link)
        {
            interference = Listen(resolved, mode.channel, first.link).interference;
        }
        const Weight& weight = m_weights[mode.link];
        const double value =
            weight.perBit * std::min(weight.cap, radio.GetRate(resolved, interference));
        if (value > best.second)
        {
            best = {mode.link, value};
        }
        ++m_work;
    }
    return best;
}

void
WeightedGroup::Pack(Channel& channel, std::size_t member)
{
    const ResolvedMode& first = channel.members[member];
    if (member >= channel.values.size())
    {
        channel.values.resize(channel.values.size() + LANES);
        channel.options.resize(channel.values.size() * m_options, first);
        for (auto* array : {&channel.signal, &channel.weight, &channel.cap, &channel.heard})
        {
            array->resize(channel.options.size());
        }
    }
    if (radio.HasAcks())
    {
        channel.ackAffectances.resize(channel.values.size());
        channel.ackAffectances[member] = SumAckAffectance(first.mode);
    }
    Mode mode = first.mode;
    for (std::size_t option = 0; option < m_options; ++option)
    {
        const std::size_t at = GetPlace(member, option);
        channel.weight[at] = 0;
        if (mode.link != NO_LINK)
        {
            channel.options[at] = radio.Resolve(mode);
            channel.signal[at] = channel.options[at].signal;
            channel.weight[at] = m_weights[mode.link].perBit;
            channel.cap[at] = m_weights[mode.link].cap;
            channel.heard[at] =
                Listen(channel.options[at], mode.channel, first.mode.link).interference;
            mode.link = m_weights[mode.link].alternative;
        }
    }
}

double
WeightedGroup::Evaluate(Channel& channel,
                        std::size_t block,
                        const ResolvedMode& mode,
                        double sign,
                        bool isKept)
{
    const std::size_t first = block * LANES * m_options;
    const std::size_t size = LANES * m_options;
    const std::size_t count = std::min(LANES, channel.members.size() - block * LANES);
    const ResolvedMode* members = &channel.members[block * LANES];
    double powers[LANES * MOST_OPTIONS];
    double heard[LANES * MOST_OPTIONS];
    double values[LANES];
    for (std::size_t at = 0; at < size; ++at)
    {
        powers[at] = channel.options[first + at].GetPowerFrom(mode);
    }
    std::size_t own = 0;
    while (own < count && members[own].mode.link != mode.mode.link)
    {
        ++own;
    }
    for (std::size_t at = own; own < count && at < size; at += LANES)
    {
        powers[at] = 0;
    }
    const SenderArrays arrays{LANES,
                              m_options,
                              &channel.signal[first],
                              &channel.weight[first],
                              &channel.cap[first]};
    radio.Evaluate(arrays, 0, &channel.heard[first], sign, powers, heard, values);
    m_work += 2.0 * static_cast<double>(m_options);
    for (std::size_t i = 0; i < count && radio.HasAcks(); ++i)
    {
        double& kept = channel.ackAffectances[block * LANES + i];
        const double affectance =
            kept + (i == own ? 0 : sign * radio.GetAckAffectance(mode.mode, members[i].mode));
        values[i] = affectance > 1 ? 0 : values[i];
        kept = isKept ? affectance : kept;
        ++m_work;
    }

    double gain = 0;
    for (std::size_t i = 0; i < count; ++i)
    {
        gain += (i == own ? 0 : values[i]) - channel.values[block * LANES + i];
    }
    if (isKept)
    {
        std::copy(values, values + LANES, &channel.values[block * LANES]);
        std::copy(heard, heard + size, &channel.heard[first]);
        // Rounding here can mislead the search, but no result: columns get their rates anew.
        for (std::size_t at = 0; sign < 0 && at < size; ++at)
        {
            if (at % LANES < count && channel.weight[first + at] > 0 &&
                powers[at] > MOST_CANCELLATION * (1 + std::abs(heard[at])))
            {
                Pack(channel, block * LANES + at % LANES);
                Evaluate(channel, block, mode, 0, true);
            }
        }
    }
    return gain;
}

double
WeightedGroup::GetGain(Mode mode, const Reception& reception, double threshold)
{
    Channel& channel = m_channels[mode.channel];
    const ResolvedMode joiner = radio.Resolve(mode);
    double gain = Pick(mode, reception.interference).second * (1 - LEAST_GAIN);
    if (radio.HasAcks() && gain > threshold && SumAckAffectance(mode) > 1)
    {
        gain = 0;
    }
    // The gain only falls, and fastest at the nearest member, so the loop starts there.
    const std::size_t blocks = CountBlocks(channel.members.size());
    for (std::size_t done = 0; done < blocks && gain > threshold; ++done)
    {
        gain += Evaluate(channel, (reception.loudest / LANES + done) % blocks, joiner, 1, false);
    }
    return gain;
}

} // namespace ns3::mccr
