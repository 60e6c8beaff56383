// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-route-queues.h"

#include "../device/frame/mccr-frame-format.h"
#include "../device/mac/mccr-station.h"

#include "ns3/simulator.h"

#include <cmath>

namespace ns3::mccr
{

namespace
{

class BacklogSource : public PayloadSource
{
  public:
    BacklogSource(std::shared_ptr<RouteQueues> queues,
                  std::vector<Portion> portions,
                  const Station& receiver)
        : m_queues(std::move(queues)),
          m_portions(std::move(portions)),
          m_receiver(receiver)
    {
    }

    Mac48Address GetDestination() const override
    {
        return m_receiver.address;
    }

    void Start(const std::function<void()>& send) override
    {
        // After any frame that ends at this very tick, whose bits a relay may send on at once.
        Simulator::ScheduleNow([this, send] {
            Dequeue();
            send();
        });
    }

    double GetBitsLeft() const override
    {
        return m_left;
    }

    Ptr<Packet> Take(double bits, Frame& frame) override
    {
        const double before = m_left;
        const double after = std::max(0.0, before - bits);
        while (m_left > after)
        {
            const auto [queue, bitsBehind] = m_unsent.back();
            const double end = std::max(after, bitsBehind);
            frame.portions.push_back({queue, m_left - end});
            m_left = end;
            if (end == bitsBehind)
            {
                m_unsent.pop_back();
            }
        }
        if (frame.portions.empty())
        {
            return nullptr;
        }
        frame.etherType = BACKLOG_TYPE;
        return Create<Packet>(static_cast<uint32_t>(std::ceil((before - after) / 8)));
    }

    void NoteSent(const std::shared_ptr<const Frame>& frame, Time, Time) override
    {
        m_queues->NoteSent(*frame);
    }

    void Deliver(const Frame& frame, Station& receiver) override
    {
        if (frame.destination == receiver.address)
        {
            m_queues->Forward(frame);
            receiver.traces.rx(Unwrap(frame));
        }
    }

  private:
    /// A portion, by where it ends. Differences of such places are exact, so that the fractional
    /// bits of ideal frames add up to the portion.
    struct Unsent
    {
        uint32_t queue;
        double bitsBehind; //!< Those of the grant's later portions
    };

    void Dequeue()
    {
        for (auto portion = m_portions.rbegin(); portion != m_portions.rend(); ++portion)
        {
            if (const double bits = m_queues->Dequeue(*portion); bits > 0)
            {
                m_unsent.push_back({portion->queue, m_left});
                m_left += bits;
            }
        }
    }

    std::shared_ptr<RouteQueues> m_queues;
    std::vector<Portion> m_portions; //!< As planned
    const Station& m_receiver;
    std::vector<Unsent> m_unsent; //!< The next at the back
    double m_left{0};             //!< Their bits
};

} // namespace

RouteQueues::RouteQueues(std::size_t flows)
    : m_flows(flows)
{
}

void
RouteQueues::AddRoute(uint32_t flow, std::size_t hops, double bits)
{
    const std::size_t first = m_queues.size();
    m_queues.resize(first + hops, {{}, flow, false});
    m_queues.at(first).bits.Add(bits);
    m_queues.back().isLastHop = true;
}

double
RouteQueues::Dequeue(const Portion& portion)
{
    PowerSum& queued = m_queues[portion.queue].bits;
    const double bits = std::min(portion.bits, queued.Without(0));
    queued.Add(-bits);
    return bits;
}

void
RouteQueues::NoteSent(const Frame& frame)
{
    Count(frame, &FrameCounts::sent);
}

void
RouteQueues::Forward(const Frame& frame)
{
    Count(frame, &FrameCounts::received);
    for (const auto& [queue, bits] : frame.portions)
    {
        if (m_queues[queue].isLastHop)
        {
            Flow& flow = m_flows[m_queues[queue].flow];
            flow.deliveredBits.Add(bits);
            flow.lastDelivery = Simulator::Now();
        }
        else
        {
            m_queues[queue + 1].bits.Add(bits);
        }
    }
}

void
RouteQueues::Count(const Frame& frame, uint64_t FrameCounts::*count)
{
    ++(m_frames.*count);
    const Flow* last = nullptr;
    for (const auto& portion : frame.portions)
    {
        Flow& flow = m_flows[m_queues[portion.queue].flow];
        if (&flow != last)
        {
            ++(flow.frames.*count);
        }
        last = &flow;
    }
}

std::shared_ptr<PayloadSource>
MakeBacklogSource(std::shared_ptr<RouteQueues> queues,
                  std::vector<Portion> portions,
                  const Station& receiver)
{
    return std::make_shared<BacklogSource>(std::move(queues), std::move(portions), receiver);
}

} // namespace ns3::mccr
