// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-map-layers.h"

#include "../../problem/mccr-text.h"
#include "../table/mccr-records.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/split.hpp>

namespace ns3::mccr
{

namespace
{

constexpr std::size_t MOST_LISTED = 12;

/// The number of features by their innermost layer.
using Counts = std::map<std::string, std::size_t>;

std::string
Shorten(std::vector<std::string> layers)
{
    if (layers.size() > MOST_LISTED)
    {
        layers.resize(MOST_LISTED);
        layers.emplace_back("and so on");
    }
    return boost::join(layers, ", ");
}

std::string
List(const Counts& counts)
{
    std::vector<std::string> layers;
    for (const auto& [name, count] : counts)
    {
        layers.push_back(Join(name.empty() ? "none" : Quote(name), " (", count, ")"));
    }
    return Shorten(layers);
}

} // namespace

LayerChoice::LayerChoice(std::string chosen)
    : m_chosen(std::move(chosen))
{
}

void
LayerChoice::Apply(std::vector<MapFeature>& features,
                   const std::string& file,
                   std::vector<std::string>& notes)
{
    Counts points;
    Counts lines;
    for (const auto& feature : features)
    {
        m_known.insert(feature.layers.begin(), feature.layers.end());
        if (!feature.points.empty() || !feature.lines.empty())
        {
            Counts& counts = feature.lines.empty() ? points : lines;
            ++counts[feature.layers.empty() ? "" : feature.layers.back()];
        }
    }
    const auto names = ListChosen();
    auto isLeftOut = [&](const MapFeature& feature) {
        const auto& layers = feature.layers;
        return std::find_first_of(layers.begin(), layers.end(), names.begin(), names.end()) ==
               layers.end();
    };
    if (!std::all_of(features.begin(), features.end(), isLeftOut))
    {
        features.erase(std::remove_if(features.begin(), features.end(), isLeftOut), features.end());
        return;
    }
    for (const auto& [counts, what] : {std::pair(&points, "points"), {&lines, "lines"}})
    {
        if (counts->size() > 1)
        {
            notes.push_back(
                Join(file,
                     ": the ",
                     what,
                     " of all its layers are used: ",
                     List(*counts),
                     "; to leave some out, name the others with NetworkFiles::mapLayers"));
        }
    }
}

void
LayerChoice::RequireFound() const
{
    for (const auto& name : ListChosen())
    {
        if (m_known.count(name) == 0)
        {
            std::vector<std::string> known;
            std::transform(m_known.begin(), m_known.end(), std::back_inserter(known), Quote);
            throw Error(Join("NetworkFiles::mapLayers names ",
                             Quote(name),
                             ", but the layers of the maps are ",
                             known.empty() ? "none" : Shorten(known)));
        }
    }
}

std::vector<std::string>
LayerChoice::ListChosen() const
{
    std::vector<std::string> names(m_chosen.empty() ? 0 : 1, m_chosen);
    if (!m_chosen.empty() && m_known.count(m_chosen) == 0)
    {
        boost::split(names, m_chosen, [](char c) { return c == ','; });
    }
    for (auto& name : names)
    {
        name = std::string(Trim(name));
    }
    return names;
}

} // namespace ns3::mccr
