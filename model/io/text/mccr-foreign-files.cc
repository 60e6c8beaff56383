// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-foreign-files.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::mccr
{

namespace
{

using namespace std::string_view_literals;

struct Kind
{
    std::string_view start;
    std::string_view inside; //!< Tells apart the kinds with one start
    const char* name;
};

constexpr std::string_view ZIP = "PK\3\4";

constexpr Kind KINDS[] = {
    {ZIP, "xl/workbook", "an Excel spreadsheet; save the sheet as CSV"},
    {ZIP, "opendocument.spreadsheet", "an OpenDocument spreadsheet; save the sheet as CSV"},
    {ZIP, "word/document", "a Word document; save its table as CSV"},
    {ZIP, ".kml", "a KMZ file, which is a zip archive; unpack it and give the KML file"},
    {ZIP, ".shp", "a zip archive with a shapefile; export its points as GeoJSON"},
    {ZIP, ".npy", "an archive of NumPy arrays; save one of them with numpy.save"},
    {ZIP, "", "a zip archive; unpack it first"},
    {"\xd0\xcf\x11\xe0", "", "an Excel spreadsheet or another Office file; save it as CSV"},
    {"%PDF-", "%%EOF", "a PDF document; copy its table into a CSV file"},
    {"SQLite format 3\0"sv, "gpkg_", "a GeoPackage; export its points as GeoJSON"},
    {"SQLite format 3\0"sv, "", "an SQLite database; export a table as CSV"},
    {"\0\0\x27\x0a\0\0\0\0"sv, "", "a shapefile; export its points as GeoJSON"},
    {"MATLAB ", "MAT-file, Platform", "a MATLAB file; export a table as CSV"},
    {"\x89HDF", "", "an HDF5 file; export a table as CSV"},
    {"\x93NUMPY",
     "",
     "a NumPy array; give a matrix of links to NetworkFiles::linkGains, and export others as CSV"},
    {"PAR1\x15", "", "a Parquet file; export it as CSV"},
    {"\x80\4\x95", "", "a Python pickle; export a table as CSV"},
    {"\x80\5\x95", "", "a Python pickle; export a table as CSV"},
    {"\xd4\xc3\xb2\xa1", "", "a packet capture; export senders, receivers and RSSI as CSV"},
    {"\n\r\r\n", "\x4d\x3c\x2b\x1a", "a packet capture; export senders, receivers and RSSI as CSV"},
    {"\x89PNG", "", "a PNG image"},
    {"\xff\xd8\xff", "", "a JPEG image"},
    {"\177ELF", "", "a program"},
    {"\x1f\x8b", "", "packed with gzip twice; unpack it first"},
    {"BZh", "1AY&SY", "packed with bzip2; unpack it first"},
    {"\3757zXZ", "", "packed with xz; unpack it first"},
    {"\x28\xb5\x2f\xfd", "", "packed with zstd; unpack it first"},
    {"7z\xbc\xaf", "", "a 7-Zip archive; unpack it first"},
    {"Rar!\x1a", "", "a RAR archive; unpack it first"},
    {"{\\rtf", "", "rich text; save it as plain text"},
    {"version https://git-lfs", "", "a pointer of Git LFS, and not the data; run git lfs pull"},
};

} // namespace

const char*
NameForeignFile(std::string_view bytes)
{
    for (const auto& [start, inside, name] : KINDS)
    {
        if (boost::starts_with(bytes, start) && bytes.find(inside) != std::string_view::npos)
        {
            return name;
        }
    }
    constexpr std::size_t TAR_MARK_AT = 257;
    if (bytes.find('\0') < TAR_MARK_AT && bytes.size() > TAR_MARK_AT &&
        bytes.substr(TAR_MARK_AT, 5) == "ustar")
    {
        return "a tar archive; unpack it first";
    }
    bytes.remove_prefix(std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size()));
    return boost::istarts_with(bytes, "<!doctype html") || boost::istarts_with(bytes, "<html")
               ? "a web page; download the data itself, or save its table as CSV"
               : nullptr;
}

} // namespace ns3::mccr
