// The OpenGL twin of poolWaterV.hlsl. The engine supplies the version line.

uniform mat4 modelview;
uniform mat3 cubeTrans;
uniform vec3 cubeEyePos;
uniform vec3 inLightVec;

varying vec2 texCoord;
varying vec3 worldTangent;
varying vec3 worldBinormal;
varying vec3 worldNormal;
varying vec3 worldToEye;
varying vec3 worldToLight;

void main()
{
   texCoord      = gl_MultiTexCoord0.xy;
   worldTangent  = cubeTrans * gl_MultiTexCoord2.xyz;
   worldBinormal = cubeTrans * gl_MultiTexCoord3.xyz;
   worldNormal   = cubeTrans * gl_Normal;
   worldToEye    = cubeEyePos - cubeTrans * gl_Vertex.xyz;
   worldToLight  = normalize(cubeTrans * -inLightVec);
   gl_Position   = modelview * gl_Vertex;
}
