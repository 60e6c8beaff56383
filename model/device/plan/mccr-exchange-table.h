// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_EXCHANGE_TABLE_H
#define MCCR_EXCHANGE_TABLE_H

#include "ns3/mccr-rate-function.h"

#include <cstdint>

namespace ns3::mccr
{

/**
 * The frames of a radio standard. A frame and what must follow it, such as gaps and an
 * acknowledgement, are one exchange. Modulation and coding schemes (MCS) are numbered from 0. Times
 * are ticks.
 */
class ExchangeFormat
{
  public:
    virtual ~ExchangeFormat() = default;

    /// The time from the start of an exchange to the end of its frame. It never falls as the body
    /// grows.
    virtual int64_t GetTicks(uint32_t mcs, uint32_t bodyBytes) const = 0;

    /// The bytes of a frame's body that are not payload.
    virtual uint32_t GetOverhead(uint32_t bodyBytes) const = 0;

    /// The probability that a frame is lost at a linear SINR.
    virtual double GetErrorRate(uint32_t mcs, uint32_t bodyBytes, double sinr) const = 0;

    uint32_t mcsCount{1};
    uint32_t maxBodyBytes{0};
    int64_t gap{0};     //!< From the end of a frame to the next exchange
    int64_t idleGap{0}; //!< The part of the gap that propagation delays may take
    bool isAcknowledged{false};
};

/**
 * What each MCS carries when all links exchange frames in step.
 *
 * A receiver locks on to one preamble, so the frames of a group start together. Acknowledgements
 * would spoil frames that are still on the air, so they also end together. Every full exchange thus
 * has one length, that of the largest frame at the fastest MCS, and a slower MCS carries less in
 * it.
 */
class ExchangeTable
{
  public:
    /// One MCS that is faster than all that need less SINR.
    struct Row
    {
        uint32_t mcs;
        uint32_t payloadBytes; //!< Of a full exchange
        RateStep step; //!< The SINR at which that frame meets the error rate, and its payload over
                       //!< the period
    };

    /**
     * @param slot seconds, into which a whole number of exchanges must fit; 0 for none
     * @throws Error if the slot holds no frame, or no MCS meets the error rate
     */
    ExchangeTable(std::shared_ptr<const ExchangeFormat> format, double frameErrorRate, double slot);

    const ExchangeFormat& GetFormat() const
    {
        return *m_format;
    }

    /// By ascending rate.
    const std::vector<Row>& GetRows() const
    {
        return m_rows;
    }

    std::vector<RateStep> GetSteps(double marginDb = 0) const;

    /// The slowest row that has a rate; null if none is so fast.
    const Row* Find(double rate) const;

    /// Of the frame of a full exchange.
    int64_t GetFrameTicks() const
    {
        return m_frameTicks;
    }

    /// From one full exchange to the next. In a slot, it need not be whole ticks.
    double GetPeriod() const
    {
        return m_period;
    }

    /// The payload of the largest frame that takes no more ticks; 0 if there is none.
    uint32_t GetCapacity(uint32_t mcs, int64_t ticks) const;

    /// The ticks of the shortest frame with this payload.
    int64_t GetTicks(uint32_t mcs, uint32_t payloadBytes) const;

    /// The smallest body that has this payload. If frames are acknowledged, it is padded to last so
    /// many ticks.
    uint32_t GetBody(uint32_t mcs, uint32_t payloadBytes, int64_t ticks) const;

  private:
    /// The largest body that takes no more ticks; 0 if there is none.
    uint32_t GetLargestBody(uint32_t mcs, int64_t ticks) const;
    void FitInto(double slot);
    void AddRows(double frameErrorRate);

    std::shared_ptr<const ExchangeFormat> m_format;
    int64_t m_frameTicks{INT64_MAX};
    double m_period;
    std::vector<Row> m_rows;
};

/// Throws Error unless it makes sense as a target for the fraction of frames that are lost.
void RequireFrameErrorRate(double frameErrorRate);

} // namespace ns3::mccr

#endif // MCCR_EXCHANGE_TABLE_H
