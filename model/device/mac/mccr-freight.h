// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FREIGHT_H
#define MCCR_FREIGHT_H

#include <cstdint>
#include <memory>
#include <vector>

namespace ns3::mccr
{

struct Tally;

/// Some of a route's bits, on their way from one stock to the next.
struct Consignment
{
    uint32_t stock;
    int64_t units;
};

/**
 * Where the bits of relayed flows are. Each route has a stock at each of its nodes. Only MACs move
 * bits: out of a stock when they send, and into the next when a frame has been received.
 */
struct Ledger
{
    struct Stock
    {
        int64_t units;
        uint32_t flow;
        bool isDestination;
    };

    /// Books a frame that has been received.
    void Deliver(const std::vector<Consignment>& load);

    double unit; //!< Bits. Whole units add up exactly.
    std::vector<Stock> stocks;
    std::vector<std::shared_ptr<Tally>> flows;
};

/// What one grant is to relay.
class Freight
{
  public:
    Freight(std::shared_ptr<Ledger> ledger, std::vector<Consignment> orders);

    /// Takes as much of its orders out of the stocks as is there by now, and returns the bits.
    double Load();

    /// Hands the next bits to a frame, or all that is left to the last.
    std::vector<Consignment> Take(double bits, bool isLast);

    Ledger& GetLedger() const
    {
        return *m_ledger;
    }

  private:
    std::shared_ptr<Ledger> m_ledger;
    std::vector<Consignment> m_orders; //!< By flow
    std::size_t m_next{0};
};

} // namespace ns3::mccr

#endif // MCCR_FREIGHT_H
