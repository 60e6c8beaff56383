// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-gain-samples.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-tally.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

GainSamples::GainSamples(NodeLookup lookup)
    : m_lookup(std::move(lookup))
{
}

void
GainSamples::Add(const std::string& sender,
                 const std::string& receiver,
                 double gainDb,
                 const Locate& locate)
{
    if (gainDb == -INFINITY)
    {
        m_unheard[{sender, receiver}] = true;
        return RequireRoom(locate);
    }
    const uint32_t from = GetNode(sender, locate);
    const uint32_t to = GetNode(receiver, locate);
    if (std::isnan(gainDb))
    {
        throw Error(locate() + ": a value is negative, which no linear power or ratio is");
    }
    if (gainDb > 0)
    {
        throw Error(Join(locate(),
                         ": this is a gain of +",
                         gainDb,
                         " dB, more than was sent; gains must be negative, and losses positive"));
    }
    auto& [sum, count] = m_sumsAndCounts[{from, to}];
    sum += gainDb;
    count += 1;
    ++m_count;
    RequireRoom(locate);
}

void
GainSamples::AddBlank(const std::string& sender, const std::string& receiver, const Locate& locate)
{
    m_unheard.try_emplace({sender, receiver}, false);
    RequireRoom(locate);
}

void
GainSamples::AddRatio(const std::string& sender,
                      const std::string& receiver,
                      double ratio,
                      const Locate& locate)
{
    auto& [sum, count] = m_ratios[{sender, receiver}];
    sum += ratio;
    count += 1;
    RequireRoom(locate);
}

std::map<std::pair<uint32_t, uint32_t>, double>
GainSamples::FinishRatios(const Gains& gains) const
{
    std::map<std::pair<uint32_t, uint32_t>, double> ratios;
    for (const auto& [names, sample] : m_ratios)
    {
        const auto sender = m_nodes.find(names.first);
        const auto receiver = m_nodes.find(names.second);
        if (sender == m_nodes.end() || receiver == m_nodes.end() ||
            gains.count({sender->second, receiver->second}) == 0)
        {
            continue;
        }
        const double mean = sample.first / sample.second;
        ratios[{sender->second, receiver->second}] = mean;
        const std::pair opposite(receiver->second, sender->second);
        if (gains.count(opposite) != 0 && m_sumsAndCounts.count(opposite) == 0)
        {
            ratios.emplace(opposite, mean);
        }
    }
    return ratios;
}

uint32_t
GainSamples::GetNode(const std::string& name, const Locate& locate)
{
    const auto known = m_nodes.find(name);
    if (known != m_nodes.end())
    {
        return known->second;
    }
    return m_nodes.emplace(name, m_lookup(name, locate)).first->second;
}

void
GainSamples::RequireRoom(const Locate& locate) const
{
    if (std::max({m_sumsAndCounts.size(), m_unheard.size(), m_ratios.size()}) > MAX_PAIRS)
    {
        throw Error(Join(locate(), ": there are more pairs than the limit of ", MAX_PAIRS));
    }
}

std::set<std::pair<uint32_t, uint32_t>>
GainSamples::ListUnheard() const
{
    const bool hasBothDirections =
        std::any_of(m_sumsAndCounts.begin(), m_sumsAndCounts.end(), [&](const auto& entry) {
            return m_sumsAndCounts.count({entry.first.second, entry.first.first}) != 0;
        });
    std::set<std::pair<uint32_t, uint32_t>> unheard;
    for (const auto& [names, isCertain] : m_unheard)
    {
        const auto sender = m_nodes.find(names.first);
        const auto receiver = m_nodes.find(names.second);
        if ((isCertain || hasBothDirections) && sender != m_nodes.end() &&
            receiver != m_nodes.end())
        {
            unheard.emplace(sender->second, receiver->second);
        }
    }
    return unheard;
}

Gains
GainSamples::Finish(const std::string& files, std::vector<std::string>& notes) const
{
    if (m_count == 0)
    {
        throw Error(files + ": there are no gains; no row that is used has a reading");
    }
    const auto unheard = ListUnheard();
    Gains gains;
    std::size_t oneWay = 0;
    for (const auto& [pair, sample] : m_sumsAndCounts)
    {
        gains[pair] = sample.first / sample.second;
        const std::pair opposite(pair.second, pair.first);
        if (unheard.count(opposite) == 0)
        {
            gains.emplace(opposite, gains[pair]);
        }
        else if (m_sumsAndCounts.count(opposite) == 0)
        {
            ++oneWay;
        }
    }
    NoteCount(notes, files, m_count - m_sumsAndCounts.size(), "repeated samples averaged in dB");
    NoteCount(notes,
              files,
              gains.size() - m_sumsAndCounts.size(),
              "pairs take the gain of the opposite direction");
    NoteCount(notes,
              files,
              oneWay,
              "pairs were heard one way only, and have no signal the other way");
    return gains;
}

} // namespace ns3::mccr
