// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-link-clustering.h"

#include "../../problem/radio/mccr-radio-model.h"

#include "ns3/mccr-platform.h"

#include <algorithm>
#include <map>

namespace ns3::mccr
{

double
ToLength(double power, double reference, double exponent)
{
    return std::clamp(std::pow(power / reference, -1 / exponent), 1e-100, 1e100);
}

LinkClustering::LinkClustering(const Problem& problem,
                               const Options& options,
                               const Deadline& deadline)
    : m_options(options),
      m_linkCount(problem.GetLinks().size())
{
    deadline.Require(m_linkCount);
    // A link with no rate has no demand either, and its length must not stretch a cluster.
    std::vector<uint32_t> usable;
    std::map<uint32_t, std::vector<uint32_t>> byReceiver;
    double strongest = 0;
    for (uint32_t i = 0; i < m_linkCount; ++i)
    {
        if (problem.GetRadioModel().GetRate({i}) > 0)
        {
            usable.push_back(i);
            byReceiver[problem.GetLinks()[i].receiver].push_back(i);
            strongest = std::max(strongest, problem.GetRadioModel().GetSignal({i}));
        }
    }
    auto makePart = [&](const std::vector<uint32_t>& links) {
        std::vector<double> lengths;
        lengths.reserve(links.size());
        for (auto i : links)
        {
            lengths.push_back(
                ToLength(problem.GetRadioModel().GetSignal({i}), strongest, options.exponent));
        }
        return Part{links, LengthClustering(lengths, deadline)};
    };
    for (const auto& [receiver, links] : byReceiver)
    {
        m_byReceiver.push_back(makePart(links));
    }
    if (m_byReceiver.size() > 1)
    {
        m_whole.push_back(makePart(usable));
    }
}

std::size_t
LinkClustering::CountDistinct() const
{
    std::size_t count = 0;
    for (const auto& part : m_byReceiver)
    {
        count += part.lengths.CountDistinct();
    }
    return count;
}

Labels
LinkClustering::ByMeans(std::size_t count) const
{
    if (m_options.clustering == Clustering::OPTIMAL)
    {
        return Split(count, &LengthClustering::ByKMeans);
    }
    const auto uniform = MakeUniformStream(std::max<int64_t>(m_options.stream, -1));
    return Split(count, [&](const LengthClustering& lengths, std::size_t own) {
        return lengths.ByLloyd(own, std::cref(uniform));
    });
}

Labels
LinkClustering::ByRatio(std::size_t count) const
{
    return Split(count, &LengthClustering::ByRatio);
}

Labels
LinkClustering::Split(
    std::size_t count,
    const std::function<Labels(const LengthClustering&, std::size_t)>& split) const
{
    const auto& parts = count >= m_byReceiver.size() ? m_byReceiver : m_whole;
    // Deal the clusters out one at a time to the parts that can use another.
    std::vector<std::size_t> counts(parts.size());
    for (bool dealt = true; dealt;)
    {
        dealt = false;
        for (std::size_t p = 0; p < parts.size() && count > 0; ++p)
        {
            if (counts[p] < parts[p].lengths.CountDistinct())
            {
                ++counts[p];
                --count;
                dealt = true;
            }
        }
    }
    Labels labels(m_linkCount);
    uint32_t first = 0;
    for (std::size_t p = 0; p < parts.size(); ++p)
    {
        const Labels within = split(parts[p].lengths, counts[p]);
        for (std::size_t i = 0; i < within.size(); ++i)
        {
            labels[parts[p].links[i]] = first + within[i];
        }
        first += CountClusters(within);
    }
    return labels;
}

Labels
Renumber(const std::vector<uint32_t>& clusterOf)
{
    auto used = clusterOf;
    std::sort(used.begin(), used.end());
    used.erase(std::unique(used.begin(), used.end()), used.end());
    Labels labels;
    labels.reserve(clusterOf.size());
    for (auto cluster : clusterOf)
    {
        labels.push_back(std::lower_bound(used.begin(), used.end(), cluster) - used.begin());
    }
    return labels;
}

} // namespace ns3::mccr
