// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MANAGED_NETWORK_H
#define MCCR_MANAGED_NETWORK_H

#include "../adapter/own/mccr-own-adapter.h"
#include "mccr-channel-reader.h"
#include "mccr-link-estimate.h"
#include "mccr-planned-routes.h"
#include "mccr-route-cache.h"

#include "ns3/data-rate.h"

namespace ns3::mccr
{

/// Low enough for spread signals. It makes nearly every device a neighbour.
constexpr double DEFAULT_MIN_SNR_DB = -20;

/// The attributes of an MccrController.
struct ControlSettings
{
    Ptr<PropagationLossModel> planningLoss;
    double marginDb{0};
    double minSnrDb{0};
    DataRate broadcastRate;
    Time longDelay;
    bool adapts{true};
    bool relays{false};
    bool linksTakeRelayed{
        false};           //!< Whether a grant that names only a link carries relayed packets
    bool hasCells{false}; //!< Whether each grant carries one whole packet
};

/// The devices of one controller, and what it remembers of them from one decision to the next.
class ManagedNetwork
{
  public:
    /// Throws Error, and adds none, unless the devices suit each other and those before them.
    void Add(const Devices& joining);

    MccrChannelReader GetReader() const;

    /// The device with an address.
    std::optional<uint32_t> Find(Mac48Address address);

    /// The radio that a packet must reach, or a group address. It learns which radio a host behind
    /// a bridge sends through.
    Mac48Address GetLastHop(uint32_t sender, const Msdu& msdu);

    /// The framing of queued packets, with a guard that holds for so long ahead.
    Framing GetFraming(Time ahead);

    /// The delay across all devices that GetFraming last found, if it is long and not random; or 0.
    /// With acknowledgements it is 0, since each sender must wait for its answer.
    Time GetLongDelay() const;

    /// Warns once if a busy link is several times slower than a path through a third device.
    void CheckForDetour(const MccrChannelReader& reader,
                        uint32_t sender,
                        uint32_t receiver,
                        double bitsSoFar);

    /// The SNR by the model; 0 unless both devices are up, and it is within MinSnr and has a rate.
    double GetSnrInRange(const MccrChannelReader& reader, uint32_t sender, uint32_t receiver) const;

    /// As GetSnrInRange, and 0 too if a frame needs an acknowledgement that is too weak even alone.
    double GetUsableSnr(const MccrChannelReader& reader, uint32_t sender, uint32_t receiver) const;

    /// A SNR after despreading, in dB, as one before.
    double ToSpread(double db) const;

    ControlSettings settings;
    Devices devices;
    RouteCache routes;
    PlannedRoutes plannedRoutes; //!< They come before those of least airtime
    uint64_t sortedEpoch{0};     //!< Of the routes by which the waiting packets are queued

    /// By sender and receiver, for the links that have been worse than the model.
    std::map<std::pair<uint32_t, uint32_t>, LinkEstimate> estimates;

  private:
    std::map<Mac48Address, uint32_t> m_byAddress; //!< May be stale, as addresses can be set
    std::map<Mac48Address, uint32_t> m_bridged;   //!< The radio that each other host is behind

    Time m_delay;      //!< Across all devices
    Time m_delayAhead; //!< For how long after its expiry it holds
    Time m_delayExpiry{Time::Min()};
    bool m_isDelayRandom{false};
    std::shared_ptr<bool> m_hasTurned{std::make_shared<bool>(false)}; //!< Set by mobility models

    std::map<std::pair<uint32_t, uint32_t>, double> m_nextDetourCheck; //!< In bits
    bool m_hasWarned{false};
};

} // namespace ns3::mccr

#endif // MCCR_MANAGED_NETWORK_H
