#!/bin/sh
# Has ImageMagick 6 write a small picture in many formats, and read each back to `<file>.rgba`, into recorded/.
set -eu
convert=${CONVERT:-convert}
cd "$(dirname "$0")/recorded"

# Odd sides, so that edge blocks and row padding count. Its channels differ, and one has a hard edge.
picture() {
  $convert -size "${size:-21x13}" xc:black -alpha set -channel R -fx 'i/w' -channel G -fx 'j/h' \
    -channel B -fx 'i+j>14' -channel A -fx '(i+2*j)/(w+2*h)' +channel -depth 8 -strip "$@"
}
record() {
  target=$1 file=${1#*:}
  shift
  picture "$@" "$target"
  $convert "$file[0]" -colorspace sRGB -depth 8 "rgba:$file.rgba"
}
opaque='-alpha off'
cutout='-channel A -threshold 40% +channel'

record rgba-interlaced.png -interlace PNG
record png8:palette.png $cutout -colors 12
record full.jpg $opaque -sampling-factor 1x1
record half-across.jpg $opaque -sampling-factor 2x1
record quarter.jpg $opaque -sampling-factor 2x2
record progressive.jpg $opaque -sampling-factor 2x2 -interlace JPEG
record grey.jpg $opaque -colorspace Gray
record cmyk.jpg $opaque -colorspace CMYK -sampling-factor 1x1
record opaque.jng $opaque
record jpeg-alpha.jng -compress JPEG -quality 90090
record png-alpha.jng -compress Zip
record dxt1.dds $opaque -define dds:compression=dxt1
record dxt5.dds -define dds:compression=dxt5
record bgra.dds -define dds:compression=none
record bgr.dds $opaque -define dds:compression=none
record bgra.tga -orient TopLeft
record runs.tga $opaque -orient TopLeft -posterize 3 -type TrueColor -compress RLE
record palette.tga $opaque -orient TopLeft -colors 12 -type Palette
record grey.tga $opaque -orient TopLeft -colorspace Gray -type Grayscale
record bgra.bmp
record bmp3:bgr.bmp $opaque
record bmp2:core.bmp $opaque -colors 12 -type Palette
record bmp3:two-colours.bmp $opaque -monochrome
record bmp3:runs.bmp $opaque -colors 40 -type Palette -compress RLE
record cutout.gif $cutout -colors 30
record interlaced.gif $opaque -interlace GIF
# Noisy enough to fill the code table.
size=80x64 record long.gif $opaque -seed 1 +noise Random
