// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SNAPSHOT_H
#define MCCR_SNAPSHOT_H

#include "mccr-managed-network.h"

#include "ns3/mccr-network-view.h"

#include <set>

namespace ns3::mccr
{

/// A backlog with its bits and counts, but no receiver and no audience.
Backlog Describe(uint32_t sender, const QueueKey& key, const Outbox& outbox);

/// The queue that Describe made a backlog of.
TxQueue& GetQueueOf(const Backlog& backlog, Outbox& outbox);

/// The network as one decision sees it.
class Snapshot : public NetworkView
{
  public:
    /// @param waiting the devices that may have packets
    Snapshot(ManagedNetwork& network, const std::set<uint32_t>& waiting);

    uint32_t GetDeviceCount() const override;
    std::vector<Backlog> GetBacklogs(Time delay, Time longest) override;
    std::vector<Backlog> GetBacklogsOf(uint32_t sender, Time duration) override;
    Problem GetProblem(const std::vector<Backlog>& backlogs) const override;
    double GetAirtime(double bits, double rate) const override;
    Time GetGuard(Time ahead) const override;
    void Drop(const Backlog& backlog) override;

    /// A grant for a backlog, with its source and audience. Throws Error if it names no devices.
    Grant MakeGrant(const Backlog& backlog) const;

    /// The devices that a backlog's grant is meant for.
    std::vector<uint32_t> GetReceivers(const Backlog& backlog) const;

    /// The bits of all backlogs listed.
    double GetListedBits() const
    {
        return m_listedBits;
    }

    const RateFunction& GetRateFunction() const
    {
        return GetReader().GetRateFunction();
    }

  private:
    /// A link by the model, and as it is planned.
    struct Hop
    {
        uint32_t receiver;
        Listener listener;

        double GetPlannedSnr() const
        {
            return listener.snr / listener.reserve.GetTotal();
        }
    };

    struct Listed
    {
        Backlog backlog;
        QueueKey key;
        std::vector<Hop> hops; //!< To each device that it is meant for
        std::shared_ptr<Audience> audience;
    };

    const MccrChannelReader& GetReader() const;

    /// Adds a device's backlogs that have someone in range, at the model's rates.
    void Collect(uint32_t sender, std::vector<Listed>& listed);

    std::vector<Hop> FindHops(uint32_t sender, const QueueKey& key);

    /// Settles the rates, and hands the backlogs out.
    std::vector<Backlog> Publish(std::vector<Listed> listed, double leastRate);

    /// Allows for motion and for what the receiver has met.
    void Adapt(uint32_t sender, bool isGroup, Hop& hop) const;

    /// Limits a broadcast's audience to those that its rate is for, and returns the rate.
    double ChooseAudience(Listed& listed, double leastRate) const;

    /// A sender's lowest power level at which a link alone is as fast as at its highest.
    uint16_t ChooseLevel(uint32_t sender, double snr) const;

    /// The problem at the highest levels, on one channel.
    Problem GetPlainProblem(const std::vector<Backlog>& backlogs) const;

    /// The factors by which a gain may fall and rise before the horizon.
    std::pair<double, double> GetDrift(uint32_t sender, uint32_t receiver) const;

    const Listed& GetListed(const Backlog& backlog) const;

    ManagedNetwork& m_network;
    const std::set<uint32_t>& m_waiting;
    mutable std::optional<MccrChannelReader> m_reader; //!< Made on first use
    double m_horizon{0};                               //!< Seconds for which rates must hold
    std::map<uint64_t, Listed> m_listed;               //!< By Backlog::queue
    double m_listedBits{0};
};

} // namespace ns3::mccr

#endif // MCCR_SNAPSHOT_H
