// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_COMMODITIES_H
#define MCCR_COMMODITIES_H

#include "../../problem/mccr-route-finder.h"
#include "../../problem/radio/mccr-mesh.h"
#include "../core/mccr-column.h"

namespace ns3::mccr
{

// In this folder nodes go by their places in the mesh, and a hop is a link of its radio model.

/// Seconds per bit, by the place of a destination in MeshDemand::destinations, and by node.
using Potentials = std::vector<std::vector<double>>;

/// A path, and the fraction of a commodity that takes it.
struct Path
{
    uint32_t source;
    uint32_t destination; //!< Its place among the destinations
    std::vector<uint32_t> hops;
    double fraction;
};

/// Routes and a schedule for them, as far as an LP knows them.
struct FlowPlan
{
    std::vector<TimedGroup> groups; //!< Of hops
    std::vector<Path> paths;
};

/// The bits that must cross a mesh, added up by source and destination.
struct MeshDemand
{
    struct Commodity
    {
        uint32_t source;
        uint32_t destination; //!< Its place in destinations
        double bits;
    };

    /// @param flows between the nodes' own numbers. The mesh must outlive it.
    MeshDemand(const Mesh& ofNodes, const std::vector<Link>& flows);

    /**
     * A relaxation, in which bits move for nothing between any two nodes outside a region. Its
     * potentials are level out there, so only the hops at the region have prices.
     */
    MeshDemand Relax(const std::vector<uint32_t>& region) const;

    bool IsFree(uint32_t hop) const
    {
        const RadioModel& radio = mesh.GetRadioModel();
        return isOutside[radio.GetSender(hop)] && isOutside[radio.GetReceiver(hop)];
    }

    /// The sum of bits times the potential at their source.
    double GetValue(const Potentials& potentials) const;

    /// The seconds that some paths take, one hop at a time.
    double GetAirtime(const std::vector<Path>& paths) const;

    /// The least seconds per bit from each node to a destination, given by its place.
    std::vector<double> GetAirtimes(uint32_t destination) const;

    /// Each commodity whole on its path of least airtime.
    std::vector<Path> GetShortestPaths() const;

    /// The place of a path's commodity in commodities; their count if there is none.
    std::size_t FindCommodity(const Path& path) const;

    const Mesh& mesh;
    std::vector<uint32_t> destinations;        //!< Ascending
    std::vector<Commodity> commodities;        //!< By destination, then source
    std::vector<std::vector<uint32_t>> toward; //!< For each destination, its tree of least airtime
    std::vector<bool> isOutside;
};

/// The potentials that prove most so far.
struct Certificate
{
    /// Takes potentials with the highest value of any group, and keeps them if they prove more.
    void Offer(const MeshDemand& demand, Potentials candidate, double highestValue);

    Potentials potentials;
    double bound{0};
    std::function<void(double)> report; //!< Of each better bound; may be empty
};

/// Levels off the infinite potentials of the nodes that have no path to a destination, so that no
/// hop to them has a price.
void LevelDeadEnds(std::vector<double>& byNode);

/// The mesh must outlive it.
RouteFinder MakeFinder(const Mesh& mesh);

/// The seconds per bit from each node to the root of a tree; infinite where there is no route.
std::vector<double> GetAirtimes(const Mesh& mesh, const std::vector<uint32_t>& next, uint32_t root);

} // namespace ns3::mccr

#endif // MCCR_COMMODITIES_H
