// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GAIN_COLUMN_H
#define MCCR_GAIN_COLUMN_H

#include "../table/mccr-table.h"

namespace ns3::mccr
{

/// Reads a row's gain from whichever of a table's gains, losses and RSSI is that of the path.
class GainColumn
{
  public:
    /// Looks at the rows to choose. Throws Error if they leave it open.
    GainColumn(Table& table, double rssiPowerDbm, std::vector<std::string>& notes);

    /// In dB. Minus infinity if the current row says that nothing was heard; nothing if it is
    /// blank.
    std::optional<double> Read();

    /// The current row's delivery ratio from 0 to 1, or NaN if it has none.
    double ReadDeliveryRatio() const;

    /// Of the rows that were read.
    void NoteDoubts(std::vector<std::string>& notes) const;

  private:
    Table& m_table;
    std::string m_key;
    double m_rssiPowerDbm;
    bool m_hasPercentages; //!< As delivery ratios
    bool m_hasOwnPowers{false};
    std::size_t m_suspects{0};
    std::size_t m_badRatios{0};
};

} // namespace ns3::mccr

#endif // MCCR_GAIN_COLUMN_H
