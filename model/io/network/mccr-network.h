// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_NETWORK_H
#define MCCR_NETWORK_H

#include "ns3/mccr-platform.h"
#include "ns3/mccr-problem.h"

#include <map>
#include <optional>
#include <string>
#include <tuple>

namespace ns3::mccr
{

/**
 * @ingroup mccr-files
 * A node as a file describes it.
 */
struct Site
{
    std::string name; //!< In UTF-8
    Vector position;  //!< Metres; 0 where only gains are known
};

/**
 * @ingroup mccr-files
 * Nodes and links, with no radio and no simulator.
 */
struct Network
{
    std::vector<Site> nodes; //!< Links and gains name them by their place here
    std::vector<Link> links; //!< In input order

    /// Measured gains in dB by sender and receiver. If there are any, other pairs hear nothing.
    std::map<std::pair<uint32_t, uint32_t>, double> gains;

    std::vector<std::string> origins; //!< Per link, "file:line"; empty if not from a file
    std::vector<std::string> notes;   //!< What the readers skipped or assumed

    /// The fraction of packets that arrived, by sender and receiver, where it was measured.
    std::map<std::pair<uint32_t, uint32_t>, double> deliveryRatios{};

    /// @return one of the members up to notes: a structured binding takes these five
    template <std::size_t Index>
    auto& get()
    {
        return std::get<Index>(std::tie(nodes, links, gains, origins, notes));
    }

    /// @copydoc get()
    template <std::size_t Index>
    const auto& get() const
    {
        return std::get<Index>(std::tie(nodes, links, gains, origins, notes));
    }
};

/**
 * @ingroup mccr-files
 * The files of a network. Set the members by name: more may be added.
 */
struct NetworkFiles
{
    std::string links;     //!< A table of links, with or without positions, or a map with lines
    std::string positions; //!< A table or JSON list of nodes, a map, or a simulator's file
    std::string gains;     //!< Gains, losses or RSSI: a file, a folder, or several with commas

    /// Without links: where all nodes send. A node's name, "X,Y[,Z]", or empty for the centroid.
    /// With gains, a name, or empty for the node that hears the most others.
    std::string sink;

    double demandBits{1e6}; //!< For each link that the files give no demand
    double traceTime{0};    //!< The moment of an ns-2 trace, in seconds
    double rssiPowerDbm{0}; //!< The transmit power at which RSSI was measured

    /// Of files that are not in Unicode, by its name for iconv. Empty takes Windows-1252.
    std::string encoding{};

    /// Of an ns-2 trace, take only the nodes that have entered by traceTime and not yet left.
    bool onlyActiveNodes{false};

    std::string gainChannel{}; //!< The one channel of the gains to take; empty averages all

    /// The moment of the gains: seconds, or a date. Empty averages all, or starts an event log.
    std::string gainTime{};
    /// Instead of gains: a square matrix with a row and a column for each link, as text or NumPy's
    /// .npy. Link i goes from node "t" + i to node "r" + i, unless a table of links names them.
    std::string linkGains{};
    /// "rx" if a row of linkGains is a receiver, or "tx". Needed unless the matrix is symmetric.
    std::string linkGainRows{};
    /// Of linkGains: "db", "loss-db" or "linear". Empty takes db if no value is positive, and
    /// linear if all are from 0 to 1.
    std::string linkGainUnit{};
    /// The folders of KML or layers of GeoJSON to take, with commas between them. Empty takes all.
    std::string mapLayers{};
};

/**
 * @ingroup mccr-files
 * Reads nodes, links and gains from files.
 * @param files the files, of which at least one is named
 * @return their network
 * @throws Error naming the file, the line and the cause
 */
Network ReadNetwork(const NetworkFiles& files);

/**
 * @ingroup mccr-files
 * Reads a table of rates by SINR.
 * @param path a table with the columns sinr_db and rate_bps
 * @return its rows
 * @throws Error naming the file, the line and the cause
 */
std::vector<RateStep> ReadRateTable(const std::string& path);

/**
 * @ingroup mccr-files
 * A table of rates, and the radio that its sensitivities are for. Set the members by name: more
 * may be added.
 */
struct RateFile
{
    std::string path;               //!< A table with rates, and SINRs or sensitivities
    std::string encoding;           //!< As for NetworkFiles
    std::optional<double> noiseDbm; //!< Total over the band; needed for sensitivities
    double spreadingGain{1};        //!< Factor on the SINR
};

/**
 * @ingroup mccr-files
 * The rows of a table of rates.
 */
struct RateSheet
{
    std::vector<RateStep> steps;    //!< A sensitivity is just met where there is only noise
    std::vector<std::string> notes; //!< What the reader skipped or assumed
};

/**
 * @ingroup mccr-files
 * Like ReadRateTable(), but also for a data sheet's sensitivities in dBm.
 * @param file the file
 * @return its rows
 * @throws Error naming the file, the line and the cause
 */
RateSheet ReadRateSheet(const RateFile& file);

} // namespace ns3::mccr

/// @cond STD_SPECIALISATIONS

// A structured binding of a network has five names.
template <>
struct std::tuple_size<ns3::mccr::Network> : std::integral_constant<std::size_t, 5>
{
};

// Their types.
template <std::size_t Index>
struct std::tuple_element<Index, ns3::mccr::Network>
{
    using type =
        std::remove_reference_t<decltype(std::declval<ns3::mccr::Network&>().get<Index>())>;
};

/// @endcond

#endif // MCCR_NETWORK_H
