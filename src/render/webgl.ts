import {EDGE_INK, HALF_SIDE, type Ink, type RasterTransform, SQUARE_RADIUS, paintedRadius} from "./ink.js";

// A point whose centre is off the raster would be dropped whole, so it is moved on and made large enough to reach back.
const DOT_VERTEX = `layout(location=0) in vec3 d;layout(location=1) in vec4 c;uniform vec2 size;
flat out vec3 circle;flat out vec4 color;
void main(){circle=d;color=vec4(c.rgb,1)*c.a;
vec2 p=clamp(d.xy,vec2(.5),size-.5),off=abs(p-d.xy);
gl_Position=vec4(p/size*2.-1.,0,1);gl_PointSize=2.*max(d.z-min(off.x,off.y),0.)+1.25;}`;

const DOT_FRAGMENT = `flat in vec3 circle;flat in vec4 color;out vec4 sum;
void main(){vec2 p=gl_FragCoord.xy-circle.xy;float r=circle.z,h=r*${HALF_SIDE};
vec2 side=max(min(p+.5,h)-max(p-.5,-h),0.);
vec4 u=p.x+vec4(-.25,.25,-.25,.25),v=p.y+vec4(-.25,-.25,.25,.25);
sum=color*(r<${SQUARE_RADIUS}?side.x*side.y:dot(clamp(sqrt(r*r-${EDGE_INK})+.25-sqrt(u*u+v*v),0.,.5),vec4(.5)));}`;

const SHEET_VERTEX = `void main(){gl_Position=vec4(gl_VertexID%2*4-1,gl_VertexID/2*4-1,0,1);}`;

// As on the canvas, dithering keeps the ink of specks that cover less than one level of a byte.
const SHEET_FRAGMENT = `uniform highp sampler2D sums;out vec4 color;
void main(){vec4 s=texelFetch(sums,ivec2(gl_FragCoord.xy),0);uvec2 p=uvec2(gl_FragCoord.xy);
uint h=(p.x*7919u^p.y*104729u)*0x9e3779b1u;h=(h^h>>15)*0x85ebca6bu;
color=vec4(s.rgb/max(s.a,1e-9),1)*min(floor(s.a*255.+float(h>>8)/16777216.)/255.,1.);}`;

/** The names of renderers that have no graphics processor, on each system. */
const SOFTWARE = /swiftshader|llvmpipe|softpipe|lavapipe|basic render|software/i;

type GlRaster = (context: CanvasRenderingContext2D, ink: Ink, transform: RasterTransform) => boolean | "lost";

/** Browsers allow only a few WebGL contexts, so all charts share one, and copy its picture. */
const shared: {any?: GlRaster | null; fast?: GlRaster | null} = {};

/**
 * Paints dots with WebGL2 and copies them to a 2D canvas. Returns false if it
 * can't. Unless `evenIfSlow`, it declines WebGL that runs in software, which is
 * slower than our canvas raster.
 */
export function paintWebgl(
  context: CanvasRenderingContext2D,
  ink: Ink,
  transform: RasterTransform,
  evenIfSlow: boolean
): boolean {
  const key = evenIfSlow ? "any" : "fast";
  if (shared[key] === undefined) shared[key] = createRaster(context.canvas.ownerDocument, evenIfSlow);
  const painted = shared[key]?.(context, ink, transform);
  // The next picture gets a new context.
  if (painted === "lost") delete shared[key];
  return painted === true;
}

function createRaster(document: Document, evenIfSlow: boolean): GlRaster | null {
  const canvas = document.createElement("canvas");
  const gl = canvas.getContext("webgl2", {antialias: false, depth: false, failIfMajorPerformanceCaveat: !evenIfSlow});
  // Sums need 32 bits: at 16, a pixel with hundreds of specks would stop adding them.
  if (!gl?.getExtension("EXT_color_buffer_float") || !gl.getExtension("EXT_float_blend")) return null;
  const info = gl.getExtension("WEBGL_debug_renderer_info");
  if (!evenIfSlow && SOFTWARE.test(gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER))) return null;

  const [dots, sheet] = [link(gl, DOT_VERTEX, DOT_FRAGMENT), link(gl, SHEET_VERTEX, SHEET_FRAGMENT)];
  if (![dots, sheet].every((program) => gl.getProgramParameter(program, gl.LINK_STATUS))) return null;
  const buffers = [gl.createBuffer(), gl.createBuffer()];
  const layout = gl.createVertexArray();
  const target = gl.createFramebuffer();
  const texture = gl.createTexture();
  const widest = gl.getParameter(gl.ALIASED_POINT_SIZE_RANGE)[1];
  let size = "";

  return (context, ink, transform) => {
    const {width, height} = context.canvas;
    if (gl.isContextLost()) return "lost";
    const visible = cull(ink, transform, width, height);
    if (2 * visible.largest + 2 > widest || Math.max(width, height) > gl.getParameter(gl.MAX_TEXTURE_SIZE))
      return false;
    if (size !== (size = `${width} ${height}`)) {
      Object.assign(canvas, {width, height});
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, width, height, 0, gl.RGBA, gl.FLOAT, null);
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    const isWhole = gl.drawingBufferWidth === width && gl.drawingBufferHeight === height;
    if (!isWhole || gl.checkFramebufferStatus(gl.FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE) return false;

    // Add up the dots' coverage.
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.useProgram(dots);
    gl.uniform2f(gl.getUniformLocation(dots, "size"), width, height);
    gl.bindVertexArray(layout);
    [visible.circles, visible.colors].forEach((data, k) => {
      gl.bindBuffer(gl.ARRAY_BUFFER, buffers[k]);
      gl.bufferData(gl.ARRAY_BUFFER, data, gl.STREAM_DRAW);
      gl.enableVertexAttribArray(k);
      gl.vertexAttribPointer(k, k ? 4 : 3, k ? gl.UNSIGNED_BYTE : gl.FLOAT, true, 0, 0);
    });
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
    gl.drawArrays(gl.POINTS, 0, visible.colors.length);

    // Turn the sums into bytes.
    gl.disable(gl.BLEND);
    gl.bindVertexArray(null);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.useProgram(sheet);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    context.save();
    context.resetTransform();
    context.globalCompositeOperation = "copy";
    context.drawImage(canvas, 0, 0);
    context.restore();
    return gl.isContextLost() ? "lost" : true;
  };
}

function link(gl: WebGL2RenderingContext, ...sources: [vertex: string, fragment: string]): WebGLProgram {
  const program = gl.createProgram();
  sources.forEach((source, k) => {
    const shader = gl.createShader(k ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER)!;
    gl.shaderSource(shader, `#version 300 es\nprecision highp float;precision highp int;${source}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  return program;
}

/** The dots that touch the raster, in its pixels with y up. Doubles keep a deep zoom exact. */
function cull(
  {x, y, r, colors}: Ink,
  {k, x: dx, y: dy, ratio}: RasterTransform,
  width: number,
  height: number
): {circles: Float32Array; colors: Uint32Array; largest: number} {
  const all = new Uint32Array(colors.buffer, colors.byteOffset, x.length);
  const circles = new Float32Array(3 * x.length);
  const kept = new Uint32Array(x.length);
  let count = 0;
  let largest = 0;
  for (let i = 0; i < x.length; ++i) {
    const cx = x[i] * k + dx;
    const cy = y[i] * k + dy;
    const radius = colors[4 * i + 3] < 255 ? r[i] * k : paintedRadius(r[i] * k, ratio);
    if (!(radius > 0 && cx + radius > 0 && cy + radius > 0 && cx - radius < width && cy - radius < height)) continue;
    circles[3 * count] = cx;
    circles[3 * count + 1] = height - cy;
    circles[3 * count + 2] = radius;
    kept[count++] = all[i];
    if (radius > largest) largest = radius;
  }
  return {circles: circles.subarray(0, 3 * count), colors: kept.subarray(0, count), largest};
}
