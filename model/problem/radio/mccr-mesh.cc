// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-mesh.h"

#include "../mccr-magnitude.h"

#include "ns3/mccr-error.h"

namespace ns3::mccr
{

namespace
{

std::shared_ptr<const double>
ReadPairs(uint32_t nodes, const Problem::Snr& snr)
{
    const auto powers = std::make_shared<std::vector<double>>();
    powers->reserve(std::size_t{nodes} * nodes);
    for (uint32_t to = 0; to < nodes; ++to)
    {
        for (uint32_t from = 0; from < nodes; ++from)
        {
            powers->push_back(from == to ? 0 : snr(from, to));
        }
    }
    return {powers, powers->data()};
}

} // namespace

Mesh::Mesh(std::vector<uint32_t> names,
           const Problem::Snr& snr,
           const RateFunction& rate,
           const ReceiverRules& rules)
    : m_names(std::move(names)),

      m_radio(m_names, ReadPairs(GetCount(), snr), rate, rules)
{
    std::vector<double> solo(m_radio.CountLinks());
    for (uint32_t hop = 0; hop < solo.size(); ++hop)
    {
        solo[hop] = GetHopRate(rate, m_radio.GetSignal({hop}));
    }
    m_solo = std::make_shared<std::vector<double>>(std::move(solo));
}

uint32_t
Mesh::Find(uint32_t name) const
{
    const uint32_t place = FindPlace(m_names, name);
    if (place == GetCount() || m_names[place] != name)
    {
        throw Error(Join("node ", name, " is neither a relay nor the end of a flow"));
    }
    return place;
}

std::vector<uint32_t>
Mesh::GetHops(const std::vector<uint32_t>& nodes) const
{
    std::vector<uint32_t> hops;
    for (std::size_t i = 1; i < nodes.size(); ++i)
    {
        hops.push_back(GetHop(nodes[i - 1], nodes[i]));
    }
    return hops;
}

void
Mesh::Choose(const RadioChoices& choices)
{
    m_choices = choices;
    m_radio = m_radio.With(choices);
}

Problem
Mesh::GetProblem(std::vector<Link> links) const
{
    for (const Link& link : links)
    {
        FindHop(link); // It throws for a node that is not here.
    }
    const auto [snr, rules] = m_radio.DescribeNodes();
    return Problem(std::move(links), snr, m_radio.GetRateFunction(), rules).With(m_choices);
}

} // namespace ns3::mccr
