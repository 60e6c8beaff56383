// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DEVICE_ADAPTER_H
#define MCCR_DEVICE_ADAPTER_H

#include "../device/plan/mccr-frame-plan.h"
#include "mccr-route-queues.h"

#include "ns3/antenna-model.h"
#include "ns3/channel.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/spectrum-phy.h"

#include <cmath>
#include <optional>

namespace ns3::mccr
{

/// One radio as its channel sees it.
struct FrontEnd
{
    Ptr<Node> node;
    Ptr<MobilityModel> mobility;
    Ptr<AntennaModel> antenna; //!< Null if it is isotropic
    Ptr<SpectrumPhy> phy;      //!< For a channel's transmit filter; null if none can apply
    double txPowerDbm{0};      //!< At its highest level
    double noiseDbm{0};
    bool transmitOnly{false};
    double txGainDb{0};                //!< In all directions, beside the antenna's
    double rxGainDb{0};                //!< In all directions, beside the antenna's
    double sensitivityDbm{-INFINITY};  //!< The weakest frame that it detects
    double ignoredBelowDbm{-INFINITY}; //!< A weaker signal does not even interfere
};

/// What all the radios of a network have in common.
struct CommonRadio
{
    double bandwidthHz{0}; //!< Before spreading
    uint32_t channels{1};
    bool singleReception{false};
    bool framed{false}; //!< Whether its frames need time beyond their rates
    /// Set if a receiver locks on to the first frame that it detects. One that is less than this
    /// late may still win.
    std::optional<Time> captureWindow{};
    double frameErrorRate{0};          //!< That its rates allow for
    std::optional<double> ackSinrDb{}; //!< Set if each frame's acknowledgement needs this SINR
};

/// A scheduler's settings for devices that have no attribute for them.
struct AdapterSettings
{
    double frameErrorRate;
    double slot;                   //!< Seconds; 0 for none
    std::vector<double> levelsDbm; //!< Highest first; empty for the devices' own
};

/**
 * All that planning and playing need of the devices of one network, which are all of one kind. They
 * go by the node numbers that links use.
 */
class DeviceAdapter
{
  public:
    virtual ~DeviceAdapter() = default;

    virtual uint32_t GetCount() const = 0;

    virtual Ptr<Channel> GetChannel() const = 0;

    virtual CommonRadio GetCommonRadio() const = 0;

    virtual FrontEnd GetFrontEnd(uint32_t device) const = 0;

    /// Highest first; empty for a radio that has just its transmit power.
    virtual const std::vector<double>& GetLevelsDbm(uint32_t device) const = 0;

    /// What a device sends at its highest level, for a spectrum channel's models to work on.
    virtual Ptr<SpectrumSignalParameters> CreateSignal(uint32_t device) const = 0;

    virtual RateFunction GetRateFunction(double marginDb) const = 0;

    /// With a guard that covers this propagation delay.
    virtual Framing GetFraming(Time longestDelay) const = 0;

    /// Throws Error if the devices cannot even try a schedule. Whether it works is for them to
    /// find.
    virtual void RequireSendable(const std::vector<Link>& hops, const Schedule& schedule) const = 0;

    /// Has a hop's sender send a load in a grant, which starts after a delay.
    virtual void Send(Time delay,
                      const Link& hop,
                      const PlannedGrant& grant,
                      Time guard,
                      Load load) = 0;
};

/// Throws Error unless a device is on a node of the simulation that is under way.
void RequireLive(const NetDevice& device);

/// Throws Error if a radio has no position.
void RequirePosition(Ptr<MobilityModel> mobility, uint32_t nodeId);

/// Throws Error, saying that a node's radio differs from the others in something, unless it is the
/// same.
void RequireSame(bool isSame, uint32_t nodeId, const char* what);

} // namespace ns3::mccr

#endif // MCCR_DEVICE_ADAPTER_H
