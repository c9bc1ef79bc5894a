#include "winsys/icd/procedure_table.h"

#include "gl_entry_points.h"

#define P(name) (void (*)(void)) gl##name

/* The registry does not record this order. It is also that of the first dispatch offsets on Linux.
 */
/* clang-format off */
static const ProcedureTable table = {PROCEDURE_COUNT, {
    P(NewList), P(EndList), P(CallList), P(CallLists), P(DeleteLists), P(GenLists), P(ListBase),
    P(Begin), P(Bitmap), P(Color3b), P(Color3bv), P(Color3d), P(Color3dv), P(Color3f), P(Color3fv),
    P(Color3i), P(Color3iv), P(Color3s), P(Color3sv), P(Color3ub), P(Color3ubv), P(Color3ui),
    P(Color3uiv), P(Color3us), P(Color3usv), P(Color4b), P(Color4bv), P(Color4d), P(Color4dv),
    P(Color4f), P(Color4fv), P(Color4i), P(Color4iv), P(Color4s), P(Color4sv), P(Color4ub),
    P(Color4ubv), P(Color4ui), P(Color4uiv), P(Color4us), P(Color4usv), P(EdgeFlag), P(EdgeFlagv),
    P(End), P(Indexd), P(Indexdv), P(Indexf), P(Indexfv), P(Indexi), P(Indexiv), P(Indexs),
    P(Indexsv), P(Normal3b), P(Normal3bv), P(Normal3d), P(Normal3dv), P(Normal3f), P(Normal3fv),
    P(Normal3i), P(Normal3iv), P(Normal3s), P(Normal3sv), P(RasterPos2d), P(RasterPos2dv),
    P(RasterPos2f), P(RasterPos2fv), P(RasterPos2i), P(RasterPos2iv), P(RasterPos2s),
    P(RasterPos2sv), P(RasterPos3d), P(RasterPos3dv), P(RasterPos3f), P(RasterPos3fv),
    P(RasterPos3i), P(RasterPos3iv), P(RasterPos3s), P(RasterPos3sv), P(RasterPos4d),
    P(RasterPos4dv), P(RasterPos4f), P(RasterPos4fv), P(RasterPos4i), P(RasterPos4iv),
    P(RasterPos4s), P(RasterPos4sv), P(Rectd), P(Rectdv), P(Rectf), P(Rectfv), P(Recti), P(Rectiv),
    P(Rects), P(Rectsv), P(TexCoord1d), P(TexCoord1dv), P(TexCoord1f), P(TexCoord1fv),
    P(TexCoord1i), P(TexCoord1iv), P(TexCoord1s), P(TexCoord1sv), P(TexCoord2d), P(TexCoord2dv),
    P(TexCoord2f), P(TexCoord2fv), P(TexCoord2i), P(TexCoord2iv), P(TexCoord2s), P(TexCoord2sv),
    P(TexCoord3d), P(TexCoord3dv), P(TexCoord3f), P(TexCoord3fv), P(TexCoord3i), P(TexCoord3iv),
    P(TexCoord3s), P(TexCoord3sv), P(TexCoord4d), P(TexCoord4dv), P(TexCoord4f), P(TexCoord4fv),
    P(TexCoord4i), P(TexCoord4iv), P(TexCoord4s), P(TexCoord4sv), P(Vertex2d), P(Vertex2dv),
    P(Vertex2f), P(Vertex2fv), P(Vertex2i), P(Vertex2iv), P(Vertex2s), P(Vertex2sv), P(Vertex3d),
    P(Vertex3dv), P(Vertex3f), P(Vertex3fv), P(Vertex3i), P(Vertex3iv), P(Vertex3s), P(Vertex3sv),
    P(Vertex4d), P(Vertex4dv), P(Vertex4f), P(Vertex4fv), P(Vertex4i), P(Vertex4iv), P(Vertex4s),
    P(Vertex4sv), P(ClipPlane), P(ColorMaterial), P(CullFace), P(Fogf), P(Fogfv), P(Fogi), P(Fogiv),
    P(FrontFace), P(Hint), P(Lightf), P(Lightfv), P(Lighti), P(Lightiv), P(LightModelf),
    P(LightModelfv), P(LightModeli), P(LightModeliv), P(LineStipple), P(LineWidth), P(Materialf),
    P(Materialfv), P(Materiali), P(Materialiv), P(PointSize), P(PolygonMode), P(PolygonStipple),
    P(Scissor), P(ShadeModel), P(TexParameterf), P(TexParameterfv), P(TexParameteri),
    P(TexParameteriv), P(TexImage1D), P(TexImage2D), P(TexEnvf), P(TexEnvfv), P(TexEnvi),
    P(TexEnviv), P(TexGend), P(TexGendv), P(TexGenf), P(TexGenfv), P(TexGeni), P(TexGeniv),
    P(FeedbackBuffer), P(SelectBuffer), P(RenderMode), P(InitNames), P(LoadName), P(PassThrough),
    P(PopName), P(PushName), P(DrawBuffer), P(Clear), P(ClearAccum), P(ClearIndex), P(ClearColor),
    P(ClearStencil), P(ClearDepth), P(StencilMask), P(ColorMask), P(DepthMask), P(IndexMask),
    P(Accum), P(Disable), P(Enable), P(Finish), P(Flush), P(PopAttrib), P(PushAttrib), P(Map1d),
    P(Map1f), P(Map2d), P(Map2f), P(MapGrid1d), P(MapGrid1f), P(MapGrid2d), P(MapGrid2f),
    P(EvalCoord1d), P(EvalCoord1dv), P(EvalCoord1f), P(EvalCoord1fv), P(EvalCoord2d),
    P(EvalCoord2dv), P(EvalCoord2f), P(EvalCoord2fv), P(EvalMesh1), P(EvalPoint1), P(EvalMesh2),
    P(EvalPoint2), P(AlphaFunc), P(BlendFunc), P(LogicOp), P(StencilFunc), P(StencilOp),
    P(DepthFunc), P(PixelZoom), P(PixelTransferf), P(PixelTransferi), P(PixelStoref),
    P(PixelStorei), P(PixelMapfv), P(PixelMapuiv), P(PixelMapusv), P(ReadBuffer), P(CopyPixels),
    P(ReadPixels), P(DrawPixels), P(GetBooleanv), P(GetClipPlane), P(GetDoublev), P(GetError),
    P(GetFloatv), P(GetIntegerv), P(GetLightfv), P(GetLightiv), P(GetMapdv), P(GetMapfv),
    P(GetMapiv), P(GetMaterialfv), P(GetMaterialiv), P(GetPixelMapfv), P(GetPixelMapuiv),
    P(GetPixelMapusv), P(GetPolygonStipple), P(GetString), P(GetTexEnvfv), P(GetTexEnviv),
    P(GetTexGendv), P(GetTexGenfv), P(GetTexGeniv), P(GetTexImage), P(GetTexParameterfv),
    P(GetTexParameteriv), P(GetTexLevelParameterfv), P(GetTexLevelParameteriv), P(IsEnabled),
    P(IsList), P(DepthRange), P(Frustum), P(LoadIdentity), P(LoadMatrixf), P(LoadMatrixd),
    P(MatrixMode), P(MultMatrixf), P(MultMatrixd), P(Ortho), P(PopMatrix), P(PushMatrix),
    P(Rotated), P(Rotatef), P(Scaled), P(Scalef), P(Translated), P(Translatef), P(Viewport),
    P(ArrayElement), P(BindTexture), P(ColorPointer), P(DisableClientState), P(DrawArrays),
    P(DrawElements), P(EdgeFlagPointer), P(EnableClientState), P(IndexPointer), P(Indexub),
    P(Indexubv), P(InterleavedArrays), P(NormalPointer), P(PolygonOffset), P(TexCoordPointer),
    P(VertexPointer), P(AreTexturesResident), P(CopyTexImage1D), P(CopyTexImage2D),
    P(CopyTexSubImage1D), P(CopyTexSubImage2D), P(DeleteTextures), P(GenTextures), P(GetPointerv),
    P(IsTexture), P(PrioritizeTextures), P(TexSubImage1D), P(TexSubImage2D), P(PopClientAttrib),
    P(PushClientAttrib),
}};
/* clang-format on */

const ProcedureTable *procedure_table(void)
{
    return &table;
}
