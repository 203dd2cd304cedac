/* A skeleton, or the sections along it, as CSV: Y up, in the model's own size. */
#pragma once

#include "tree/sections.h"

#include <stdio.h>

/* The columns id,parent,x0,y0,z0,x1,y1,z1,r0,r1; a root's parent is -1. */
void weald_skeleton_csv_print(const weald_skeleton *skeleton, FILE *stream);

/* The columns segment,x,y,z,radius,tx,ty,tz,nx,ny,nz, with the frame's tangent and normal. */
void weald_sections_csv_print(const weald_sections *sections, FILE *stream);
