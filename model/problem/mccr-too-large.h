// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TOO_LARGE_H
#define MCCR_TOO_LARGE_H

#include "ns3/mccr-error.h"

namespace ns3::mccr
{

/// A method refuses this size. A search that chose the size itself stops growing instead.
class TooLarge : public Error
{
  public:
    using Error::Error;
};

} // namespace ns3::mccr

#endif // MCCR_TOO_LARGE_H
