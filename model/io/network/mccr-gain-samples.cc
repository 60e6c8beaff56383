// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-gain-samples.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-tally.h"

#include "ns3/mccr-error.h"

namespace ns3::mccr
{

namespace
{

/// Every pair of 2,000 nodes.
constexpr std::size_t MAX_PAIRS = 4000000;

} // namespace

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
    const uint32_t from = m_lookup(sender, locate);
    const uint32_t to = m_lookup(receiver, locate);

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
    if (m_sumsAndCounts.size() > MAX_PAIRS)
    {
        throw Error(Join(locate(), ": there are more pairs than the limit of ", MAX_PAIRS));
    }
}

Gains
GainSamples::Finish(const std::string& files, std::vector<std::string>& notes) const
{
    if (m_count == 0)
    {
        throw Error(files + ": there are no gains; no row that is used has a reading");
    }
    Gains gains;
    for (const auto& [pair, sample] : m_sumsAndCounts)
    {
        gains[pair] = sample.first / sample.second;
        gains.emplace(std::pair(pair.second, pair.first), gains[pair]);
    }
    NoteCount(notes, files, m_count - m_sumsAndCounts.size(), "repeated samples averaged in dB");
    NoteCount(notes,
              files,
              gains.size() - m_sumsAndCounts.size(),
              "pairs take the gain of the opposite direction");
    return gains;
}

} // namespace ns3::mccr
