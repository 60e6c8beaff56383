// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-map-layers.h"

#include "../../problem/mccr-text.h"
#include "../table/mccr-records.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/split.hpp>
#include <set>

namespace ns3::mccr
{

namespace
{

constexpr std::size_t MOST_LISTED = 12;

/// The number of features by their innermost layer.
using Counts = std::map<std::string, std::size_t>;

std::string
List(const Counts& counts)
{
    std::vector<std::string> layers;
    for (const auto& [name, count] : counts)
    {
        layers.push_back(Join(name.empty() ? "none" : Quote(name), " (", count, ")"));
    }
    if (layers.size() > MOST_LISTED)
    {
        layers.resize(MOST_LISTED);
        layers.emplace_back("and so on");
    }
    return boost::join(layers, ", ");
}

} // namespace

void
ChooseLayers(std::vector<MapFeature>& features,
             const std::string& chosen,
             const std::string& file,
             std::vector<std::string>& notes)
{
    Counts points;
    Counts lines;
    std::set<std::string> known;
    for (const auto& feature : features)
    {
        known.insert(feature.layers.begin(), feature.layers.end());
        if (!feature.points.empty() || !feature.lines.empty())
        {
            Counts& counts = feature.lines.empty() ? points : lines;
            ++counts[feature.layers.empty() ? "" : feature.layers.back()];
        }
    }
    if (chosen.empty())
    {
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
        return;
    }
    std::vector<std::string> names{chosen};
    if (known.count(chosen) == 0)
    {
        boost::split(names, chosen, [](char c) { return c == ','; });
    }
    for (auto& name : names)
    {
        name = std::string(Trim(name));
        if (known.count(name) == 0)
        {
            points.merge(lines);
            throw Error(
                Join(file, ": it has no layer ", Quote(name), "; its layers are ", List(points)));
        }
    }
    auto isLeftOut = [&](const MapFeature& feature) {
        const auto& layers = feature.layers;
        return std::find_first_of(layers.begin(), layers.end(), names.begin(), names.end()) ==
               layers.end();
    };
    features.erase(std::remove_if(features.begin(), features.end(), isLeftOut), features.end());
}

} // namespace ns3::mccr
